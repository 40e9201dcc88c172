using Billing.Inputs;
using Billing.Invoicing.Receivables.BankMovements;

namespace Billing.UnitTests.Receivables;

/// <summary>One movement in files of several formats is one, and two in one file are two.</summary>
public sealed class OverlappingFilesTests
{
    private const string Bill = "Bolletta 2026-000001";

    private static readonly string[] Formats =
    [
        "control-camt053.xml",
        "camt052.xml",
        "cbi-rh.txt",
        "mt940.sta",
        "home-banking.csv",
    ];

    private readonly MoneyOffice _office = new();

    public static TheoryData<int> FirstFormats => [.. Enumerable.Range(0, Formats.Length)];

    private IEnumerable<Movement> Money =>
        _office.Records.All<Movement>().Where(movement => movement.Status != MovementStatus.Duplicate);

    [Theory]
    [MemberData(nameof(FirstFormats))]
    public async Task Each_format_pays_the_bill_and_the_others_add_nothing(int first)
    {
        var bill = _office.BillCustomer("Anna di Prova", 44.72m);

        foreach (var name in Formats[first..].Concat(Formats))
        {
            await _office.ImportFile($"formats-refused/{name}");
            Assert.Equal(0, _office.BalanceOf(bill.Supply));
        }

        Assert.Equal(MovementStatus.Allocated, Assert.Single(Money).Status);
        _office.AssertSound();
    }

    [Fact]
    public async Task Cbis_statements_pay_their_bill_once()
    {
        _office.MoveTo("2026-02-10");
        var bill = _office.BillCustomer("Cliente Prova", 84.20m);

        foreach (var name in new[] { "daily", "in-envelope", "intraday", "periodic" })
        {
            await _office.ImportFile($"cbi-statement/{name}.xml");
            Assert.Equal(0, _office.BalanceOf(bill.Supply));
        }
    }

    [Theory]
    [InlineData(Bill, true)]
    [InlineData(Bill, false)]
    [InlineData("acconto luce", true)]
    [InlineData("acconto luce", false)]
    public async Task Two_equal_movements_stay_two_through_overlapping_exports_and_a_statement(
        string text,
        bool isStatementFirst
    )
    {
        _office.BillCustomer("Anna di Prova", 20);
        var row = Row($"BONIFICO PER {text}");
        BankMovement[][] files =
        [
            [row],
            [row, row with { Key = "second" }],
            [BankSays.In(10, text, "R1"), BankSays.In(10, text, "R2")],
            [row, row with { Key = "second" }, Row("interessi", amount: 1)],
        ];

        foreach (var file in isStatementFirst ? [files[2], .. files] : files)
        {
            await _office.Import(file);
        }

        Assert.Equal(21, Money.Sum(movement => movement.Amount));
        Assert.All(Money, movement => Assert.Null(movement.Position.Repeats));
        _office.AssertSound();
    }

    [Theory]
    [InlineData("A123456789012345678", "A123456789012345", 1, 0)]
    [InlineData("A123456789012345678", "B77", 2, 1)]
    [InlineData("R1", "R2", 2, 0)]
    public async Task A_reference_may_be_cut_short_or_of_another_kind(
        string inXml,
        string inRh,
        int movements,
        int asked
    )
    {
        _office.BillCustomer("Anna di Prova", 20);

        await _office.Import(BankSays.In(10, Bill, inXml));
        await _office.Import(As(BankFormat.CbiRh, BankSays.In(10, Bill, inRh)));

        Assert.Equal((movements, asked), (Money.Count(), _office.Waiting.Count));
    }

    [Theory]
    [InlineData("luce", "BONIFICO ISTANTANEO", "2026-10-08")]
    [InlineData(Bill, $"BONIFICO PER {Bill}", "2026-10-07")]
    public async Task The_office_is_asked_if_the_words_or_the_day_differ(string inStatement, string inTable, string day)
    {
        _office.BillCustomer("Anna di Prova", 20);

        await _office.Import(BankSays.In(10, inStatement, "R1"));
        await _office.Import(Row(inTable, day: day));

        Assert.Single(Money, movement => movement.Position.Repeats is not null);
    }

    [Theory]
    [InlineData("canone", "canone", "2026-10-09")]
    [InlineData("POD IT999E00000001", "POD IT999E00000002", "2026-10-08")]
    public async Task Rows_of_other_days_or_for_other_supplies_are_two(string first, string second, string day)
    {
        await _office.Import(Row(first));
        await _office.Import(Row(second, day: day));

        Assert.Equal([null, null], Money.Select(movement => movement.Position.Repeats));
    }

    private static BankMovement Row(string text, decimal amount = 10, string day = "2026-10-08") =>
        As(BankFormat.Table, BankSays.In(amount, text, reference: null, day));

    private static BankMovement As(BankFormat format, BankMovement movement) =>
        movement with
        {
            Booking = movement.Booking! with { Format = format },
        };
}
