using Billing.Inputs;
using static Billing.UnitTests.Support.BankSays;

namespace Billing.UnitTests.Receivables;

/// <summary>A table has no references, no marks and no fields, and may show what another file has shown.</summary>
public sealed class MixedFormatTests : IDisposable
{
    private readonly MoneyOffice _office = new();

    public void Dispose() => _office.AssertSound();

    [Theory]
    [InlineData("BONIFICO DA CLIENTE DI ESEMPIO bolletta 2026-000042", 40)]
    [InlineData("BONIFICO DA CLIENTE DI ESEMPIO bolletta 42/2026", 40)]
    [InlineData("BONIFICO DA ALTRA PERSONA bolletta 2026-000042", 100)]
    public async Task The_payer_in_a_tables_text_must_be_the_customer_unless_the_amount_agrees(string text, int open)
    {
        var bill = _office.BillCustomer("Cliente di Esempio", 100, counter: 42);

        await _office.Import(InTable(60, text, "2026-10-08"));

        Assert.Equal([open], _office.OpenOf(bill));
    }

    [Theory]
    [InlineData("2026-10-27", true)]
    [InlineData("2026-10-27", false)]
    [InlineData("2026-11-05", true)]
    [InlineData("2026-11-05", false)]
    public async Task A_reversed_return_pays_once_though_only_one_file_marks_it(string day, bool isTableFirst)
    {
        var bill = _office.BillByDebit(100);
        var debit = Assert.Single(Assert.Single(_office.MakeDebitFiles()).Debits);
        BankMovement[] sightings = [Collected(debit, 100, day).AsReversal(), InTable(100, $"STORNO {debit}", day)];
        await _office.Import(Collected(debit, 100), Returned(debit, 100));

        await _office.Import(sightings[isTableFirst ? 1 : 0]);
        await _office.Import(sightings[isTableFirst ? 0 : 1]);

        Assert.Equal(0, _office.BalanceOf(bill.Supply));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_notice_of_the_value_day_and_a_row_of_the_booking_day_are_put_to_the_office(bool isTableFirst)
    {
        var bill = _office.BillCustomer("Cliente di Esempio", 100, counter: 42);
        BankMovement[] sightings =
        [
            In(100, "bolletta 42/2026", "T", "2026-10-08").From("CLIENTE DI ESEMPIO"),
            InTable(100, "BONIFICO DA CLIENTE DI ESEMPIO bolletta 42/2026", "2026-10-09"),
        ];

        await _office.Import(sightings[isTableFirst ? 1 : 0]);
        await _office.Import(sightings[isTableFirst ? 0 : 1]);

        Assert.Equal(0, _office.BalanceOf(bill.Supply));
        Assert.NotNull(Assert.Single(_office.Waiting).LastMark?.Other);
    }

    [Theory]
    [InlineData("BONIFICO DA ALTRA PERSONA luce", 50)]
    [InlineData("ALTRA PERSONA bolletta 77/2026", 50)]
    [InlineData("INCASSO SDD", 0)]
    public async Task A_transfer_is_not_taken_for_a_debit_file_of_its_amount(string text, int open)
    {
        var bill = _office.BillByDebit(50);
        var file = Assert.Single(_office.MakeDebitFiles());

        await _office.Import(InTable(50, text, file.Day.Iso()));

        Assert.Equal([open], _office.OpenOf(bill));
    }

    private static BankMovement InTable(decimal amount, string text, string day) =>
        In(amount, text, reference: null, day) with
        {
            Booking = new BankBooking(amount) { Format = BankFormat.Table },
        };
}
