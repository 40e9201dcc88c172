using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Matching;
using static Billing.UnitTests.Support.BankSays;

namespace Billing.UnitTests.Receivables;

public sealed class TransferTests : IDisposable
{
    private const string Name = "Cliente di Esempio";

    private readonly MoneyOffice _office = new();
    private readonly Bill _older;
    private readonly Bill _newer;

    public TransferTests()
    {
        _older = _office.BillCustomer(Name, 100, 41);
        _newer = _office.Issue(_older.Supply, 60);
    }

    private decimal Balance => _office.BalanceOf(_older.Supply);

    public void Dispose() => _office.AssertSound();

    [Theory]
    [InlineData("BOLLETTE 2027/000012 E 2027 000013, 2027-000012-EE", "2027-12 2027-13")]
    [InlineData("fatt. 1952/2025 1953/2026", "2025-1952 2026-1953")]
    [InlineData("bollette 2026-001926, 001927 e 001928", "2026-1926 2026-1927 2026-1928")]
    [InlineData("n. 42 del 2026, scadenza 22/10/2026, euro 1.060,00", "2026-42")]
    [InlineData("42 del 2025 e 77 del 2026", "2025-42 2026-77")]
    [InlineData("bolletta 2026-2050", "2026-2050 2050-2026")]
    [InlineData("addebito 2026-000000042-1", "2026-42")]
    [InlineData("IT999E00000001 IT60X0542811101000000123456 del 8/10 cro 12345678901234", "")]
    public void A_number_is_read_with_its_nearest_year_and_not_out_of_other_things(string text, string numbers) =>
        Assert.Equal(
            numbers.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Bill.IdOf),
            BillNumbers.Find(text, thisYear: 2026).Select(mention => mention.BillId).Order()
        );

    [Theory]
    [InlineData("ESEMPIO CLIENTE", true)]
    [InlineData("Cliente Esempio e Altra Persona", true)]
    [InlineData("Clienté d'Esempio S.r.l.", true)]
    [InlineData("Cliente", false)]
    [InlineData("Cliente di Prova", false)]
    public void Only_a_whole_name_is_the_customers(string payer, bool isTheCustomer) =>
        Assert.Equal(isTheCustomer, PayerEvidence.AreOneName(payer, Name));

    [Theory]
    [InlineData("bolletta 2026-000042", null, 100, 0)]
    [InlineData("bolletta 2026-000042", "Un Parente", 100, 0)]
    [InlineData("bolletta 42/2026", null, 100, 0)]
    [InlineData("bolletta n. 42", Name, 100, 0)]
    [InlineData("luce it999e00000001", null, 40, 60)]
    [InlineData("bolletta n. 42", null, 100, 60)]
    [InlineData("fattura 42/2026", "Ditta Estranea", 100, 60)]
    [InlineData("bolletta 2026-000041", "Ditta Estranea", 100, 60)]
    public async Task The_looser_the_number_the_more_must_agree(
        string text,
        string? payer,
        decimal olderOpen,
        decimal newerOpen
    )
    {
        await _office.Import(In(60, text, "T") with { PayerName = payer });

        Assert.Equal([olderOpen, newerOpen], _office.OpenOf(_older, _newer));
        Assert.Equal(Balance == 160 ? 1 : 0, _office.Waiting.Count);
    }

    [Theory]
    [InlineData(Name, 120, 20)]
    [InlineData("Altra Persona", 120, 40)]
    [InlineData("Altra Persona", 140, 0)]
    public async Task Bills_of_two_customers_are_paid_together_only_by_their_exact_sum(
        string holder,
        decimal amount,
        decimal open
    )
    {
        var other = _office.BillCustomer(holder, 40);

        await _office.Import(In(amount, "2026-000041 2026-000043", "T"));

        Assert.Equal(open, _office[other].Open);
    }

    [Fact]
    public async Task A_notice_and_a_statement_with_other_days_and_references_are_one_in_any_order()
    {
        var byEntry = In(60, null, "E", "2026-10-09");
        var byTransaction = In(60, "2026-000042", null) with
        {
            Key = "notice",
            Booking = new(60) { Reference = "T" },
        };
        var byBoth = In(60, "2026-000042", "E", "2026-10-09") with
        {
            Booking = new(60) { Reference = "T", EntryReference = "E" },
        };

        await _office.Import(byEntry);
        await _office.Import(byTransaction);
        await _office.Import(byBoth);

        Assert.Equal(100, Balance);
        Assert.Single(_office.Records.All<Movement>(), movement => movement.Status != MovementStatus.Duplicate);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_entrys_parts_take_the_place_of_its_sum(bool isSumFirst)
    {
        var sum = new[] { In(160, "bonifici", "E") };
        var parts = new[] { _older, _newer }
            .Select(bill =>
                In(bill.Due, bill.Number, "E") with
                {
                    Booking = new(bill.Due) { EntryReference = "E", EntryAmount = 160 },
                }
            )
            .ToArray();

        await _office.Import(isSumFirst ? sum : parts);
        await _office.Import(isSumFirst ? parts : sum);

        Assert.Equal((0, 0), (Balance, _office.Waiting.Count));
    }

    [Fact]
    public async Task Two_equal_transfers_under_one_reference_stay_two_in_a_file_of_another_day()
    {
        foreach (var day in new[] { "2026-10-08", "2026-10-09" })
        {
            var transfer = In(30, "2026-000042", "R", day);
            await _office.Import(transfer, transfer with { Key = $"{transfer.Key}/2" });
        }

        Assert.Equal(100, Balance);
    }

    [Fact]
    public async Task Equal_transfers_with_no_reference_in_two_files_are_put_to_the_office_but_the_same_file_is_not()
    {
        var transfer = In(30, "2026-000042", null);
        await _office.ImportAs("one", [transfer]);
        await _office.ImportAs("one", [transfer]);
        Assert.Empty(_office.Waiting);

        await _office.ImportAs("two", [transfer]);
        await _office.ImportAs("two", [transfer]);
        var id = Assert.Single(_office.Waiting).Id;

        await _office.Movements.MarkAsDuplicate(id, "the same");
        Assert.Equal((130, 0), (Balance, _office.Waiting.Count));

        await _office.Movements.Reopen(id, "it was another");
        await _office.Payments.Match(id, "2026-000042");
        Assert.Equal(100, Balance);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_transfer_that_the_bank_reverses_pays_nothing_in_either_order(bool isReversalFirst)
    {
        var transfer = In(200, "2026-000042", "T");
        var reversal = Out(200, "storno 2026-000042", "S", "2026-10-12").AsReversal();

        await _office.Import(isReversalFirst ? reversal : transfer);
        await _office.Import(isReversalFirst ? transfer : reversal);

        Assert.Equal([100, 60], _office.OpenOf(_older, _newer));
        Assert.Equal((160, 0), (Balance, _office.Waiting.Count));
    }

    [Fact]
    public async Task Money_out_that_names_nothing_of_ours_is_kept_and_set_aside()
    {
        Assert.Equal(0, await _office.Import(Out(1500, "stipendio 10/2026", "W"), Out(60, "fattura 42/2026", "F")));

        Assert.Equal(
            [-1500, -60],
            _office.Records.All<Movement>().Select(movement => MovementView.From(movement).SetAside)
        );
    }

    [Fact]
    public async Task An_arrival_reads_none_of_the_movements_that_wait_for_something_else()
    {
        await _office.Import(Enumerable.Range(1, 500).Select(n => In(n, "pagamento luce", $"V{n}")));
        var readBefore = _office.Records.MovementsRead;

        await _office.Import(In(60, "2026-000042", "T"));

        Assert.Equal((500, readBefore), (_office.Waiting.Count, _office.Records.MovementsRead));
    }
}
