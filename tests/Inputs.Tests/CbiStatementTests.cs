using static Billing.Inputs.Tests.Support.MadeUpBank;

namespace Billing.Inputs.Tests;

/// <summary>CBI's statement of 120 columns.</summary>
public class CbiStatementTests
{
    private const string PayersText = " 630000001001RI1Bolletta 2026-000001";

    private static readonly string Rh = BankFixture("formats-refused/cbi-rh.txt");

    [Fact]
    public void It_has_its_account_its_balances_and_the_payer()
    {
        var day = new LocalDate(2026, 10, 8);

        Assert.Equal(
            new BankStatement("IT48V9999999999000999999999", "cbi-rh", day, day)
            {
                Opening = 0,
                Closing = 44.72m,
                Net = 44.72m,
            },
            StatementOf(Rh)
        );
        Assert.Equal("ANNA DI PROVA", Movements(Rh)[0].PayerName);
    }

    [Fact]
    public void Blanks_at_the_ends_of_its_lines_may_be_lost() =>
        Assert.Equal(Movements(Rh), Movements(string.Join("\r\n", Rh.Split('\n').Select(line => line.Trim()))));

    [Fact]
    public void Money_out_with_Z9_returns_the_debit_that_it_names()
    {
        var ids = $" 630000001001ID1{"DD-20261008-000019", -35}2026-000000001-1";

        var unpaid = Movements(WithDetails(ids).With("C000000000044,7248", "D000000000044,72Z9"))[0];

        Assert.Equal(("return/2026-000000001-1", MovementKind.Return, null), (unpaid.Key, unpaid.Kind, unpaid.Batch));
    }

    [Fact]
    public void A_text_goes_on_in_the_next_record()
    {
        var file = WithDetails($" 630000001001{"Bolletta 2026-000", 107}\n 630000001001001 luce");

        Assert.StartsWith("Bolletta 2026-000001 luce", Movements(file)[0].Remittance, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_may_hold_several_flows_and_an_account_in_another_currency_is_left_out()
    {
        var result = Read(Rh.With("EUR", "USD") + Rh + Rh.With("081026", "091026"));

        Assert.Equal([8, 9], result.Clean<BankContent>().Statements.Select(row => row.Value.To.Day));
        Assert.Equal(["entries that are not in EUR were left out: 1, the first on line 3"], result.Notes);
    }

    [Theory]
    [InlineData("C000000000044,7248", "X000000000044,7248", 3, "is not one of C, D", 0)]
    [InlineData("C000000000044,7248", "C000000000044.7248", 3, "is not a number", 0)]
    [InlineData("081026081026", "081026310226", 3, "'310226' is not a date", 0)]
    [InlineData("C000000000000,00", "C00000000000x,00", 2, "is not a number", 1)]
    [InlineData("630000001001RI1", "630000001002RI1", 5, "the record '63' is not expected here", 1)]
    public void A_bad_record_is_set_aside(string old, string replacement, int line, string cause, int keeps) =>
        Read(Rh.With(old, replacement)).SetsAside(line, cause, keeps);

    [Fact]
    public void A_file_that_breaks_off_gives_no_movement_whose_text_may_be_cut() =>
        Read(Rh.Split("-000001")[0]).SetsAside(2, "breaks off before its closing balance");

    private static string WithDetails(string records) => Rh.With(PayersText.PadRight(120), records);
}
