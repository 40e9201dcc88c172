using static Billing.Inputs.Tests.Support.MadeUpBank;

namespace Billing.Inputs.Tests;

public class Mt940Tests
{
    private const string Account = "IT48V9999999999000999999999";
    private const string Credit = "2610081008C44,72NTRFNONREF//TRN0001";

    private static readonly string Mt940 = BankFixture("formats-refused/mt940.sta");

    [Fact]
    public void It_has_its_account_number_page_and_balances()
    {
        var file = Mt940
            .With(Account, $"PROVITMM/{Account}EUR")
            .With("1/1", "17/2")
            .With("60F:C261008EUR0,00", "60M:D261005EUR5,");

        Assert.Equal(
            new BankStatement(Account, "mt940", new(2026, 10, 6), new(2026, 10, 8))
            {
                Number = 17,
                Page = 2,
                Opening = -5,
                Closing = 44.72m,
                Net = 44.72m,
            },
            StatementOf(file)
        );
    }

    [Fact]
    public void Swifts_envelope_is_passed_over() =>
        Assert.Equal(
            Movements(Mt940),
            Movements("{1:F01PROVITMMAXXX0000000000}{2:I940}{4:\r\n" + Mt940.TrimEnd() + "}{5:}")
        );

    [Theory]
    [InlineData("261008D44,72NMSCNONREF", MovementKind.Debit, false)]
    [InlineData("2610081008DR44,72NRTINONREF", MovementKind.Return, true)]
    [InlineData("2610081008RC44,72NTRFNONREF", MovementKind.Return, true)]
    [InlineData("2610081008RDR44,72NTRF", MovementKind.Credit, true)]
    public void The_mark_gives_the_direction(string line, MovementKind kind, bool isReversal)
    {
        var movement = Movements(Mt940.With(Credit, line))[0];

        Assert.Equal((kind, 44.72m, isReversal), (movement.Kind, movement.Amount, movement.Booking!.IsReversal));
    }

    [Theory]
    [InlineData("2612310102", 2027, 1, 2)]
    [InlineData("2701021231", 2026, 12, 31)]
    public void The_booking_day_may_be_in_another_year_than_the_value_day(string days, int year, int month, int day) =>
        Assert.Equal(new LocalDate(year, month, day), Movements(Mt940.With("2610081008", days))[0].Day);

    [Fact]
    public void A_full_line_goes_on_in_the_next_and_the_owners_reference_joins_the_text()
    {
        var file = Mt940
            .With("ANNA DI PROVA Bolletta 2026-000001", $"{"Bolletta 2026-000", 65}\n001\n:30: luce")
            .With("NONREF", "SDD 7")
            .With("\n-", "\n:86:of the whole statement\n-");

        Assert.Equal("Bolletta 2026-000001 :30: luce | SDD 7", Movements(file)[0].Remittance);
    }

    [Fact]
    public void A_movement_that_cannot_be_read_is_quoted_and_is_missing_from_the_net()
    {
        var result = Read(Mt940.With(Credit, $"261008X1,00\n:61:{Credit}"));

        result.SetsAside(5, "'261008X1,00' is not a movement", keeps: 1);
        Assert.Equal(44.72m, ((BankContent)result.Content!).Statements.Only().Net);
    }

    [Fact]
    public void A_file_that_breaks_off_gives_no_movement_whose_text_may_be_cut() =>
        Read(Mt940.Split("-000001")[0]).SetsAside(4, "breaks off before its closing balance");

    [Fact]
    public void An_account_in_another_currency_gives_nothing() => Assert.Empty(Movements(Mt940.With("EUR", "CHF")));
}
