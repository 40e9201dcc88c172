using static Billing.Inputs.Tests.Support.MadeUpBank;

namespace Billing.Inputs.Tests;

/// <summary>What the banks' formats have in common, and those of them that are XML.</summary>
public class BankFormatTests
{
    private const string Account = "IT56B9999999999000000000001";

    private static readonly string Periodic = BankFixture("cbi-statement/periodic.xml");
    private static readonly string Validation = BankFixture("debit-file-cannot-be-withdrawn/techval-rejected.xml");

    [Theory]
    [InlineData("control-camt053.xml")]
    [InlineData("camt052.xml")]
    [InlineData("cbi-rh.txt")]
    [InlineData("mt940.sta")]
    [InlineData("home-banking.csv")]
    public void Each_format_gives_the_one_credit(string name)
    {
        var credit = Assert.Single(Movements(BankFixture($"formats-refused/{name}")));

        Assert.Equal(
            (MovementKind.Credit, new LocalDate(2026, 10, 8), 44.72m),
            (credit.Kind, credit.Day, credit.Amount)
        );
        Assert.Contains("Bolletta 2026-000001", credit.Remittance, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("camt052.xml")]
    [InlineData("cbi-rh.txt")]
    [InlineData("mt940.sta")]
    public void The_banks_reference_gives_the_same_key_in_every_format(string name) =>
        Assert.Equal(
            Movements(BankFixture("formats-refused/control-camt053.xml"))[0].Key,
            Movements(BankFixture($"formats-refused/{name}"))[0].Key
        );

    [Theory]
    [InlineData("daily.xml")]
    [InlineData("in-envelope.xml")]
    public void A_daily_statement_gives_its_credit_and_its_balances(string name)
    {
        var file = BankFixture($"cbi-statement/{name}");
        var day = new LocalDate(2026, 2, 12);

        var credit = Assert.Single(Movements(file));
        Assert.Equal((MovementKind.Credit, day, 84.20m), (credit.Kind, credit.Day, credit.Amount));
        Assert.Equal(
            new BankStatement(Account, "cbi-daily", day, day)
            {
                Number = 1,
                Opening = 1000,
                Closing = 1084.20m,
                Net = 84.20m,
            },
            StatementOf(file)
        );
    }

    [Fact]
    public void A_periodic_statement_has_its_period_and_may_close_overdrawn() =>
        Assert.Equal(
            new BankStatement(Account, "cbi-periodic", new(2026, 2, 1), new(2026, 2, 28))
            {
                Number = 2,
                Opening = 10,
                Closing = -5.80m,
                Net = -15.80m,
            },
            StatementOf(Periodic)
        );

    [Fact]
    public void The_initiator_pays_a_transfer_and_Z9_is_a_return() =>
        Assert.Equal(
            [
                (MovementKind.Credit, "CLIENTE PROVA", "FATTURA 2026/000001 | BONIFICO A VOSTRO FAVORE"),
                (MovementKind.Return, null, "INSOLUTO SDD 2026-000000002-1"),
            ],
            Movements(Periodic).Select(movement => (movement.Kind, movement.PayerName, movement.Remittance))
        );

    [Fact]
    public void The_codes_are_settings()
    {
        var codes = new BankCodes { Cbi = { ["Z9"] = BankCodeMeaning.None, ["68"] = BankCodeMeaning.Return } };

        Assert.Equal(MovementKind.Debit, KindOfLast(Periodic));
        Assert.Equal(MovementKind.Return, KindOfLast(Periodic.With("Z9//", "68//")));

        MovementKind KindOfLast(string file) =>
            InputReader
                .Read(new InputFile(AnyName, Utf8(file)), Options with { BankCodes = codes })
                .Clean<BankContent>()
                .Movements[^1]
                .Value.Kind;
    }

    [Fact]
    public void An_intraday_report_has_no_statement_and_what_is_pending_is_no_money()
    {
        var result = Read(BankFixture("cbi-statement/intraday.xml"));

        Assert.Equal(Movements(Periodic)[0].Key, result.Clean<BankContent>().Movements.Only().Key);
        Assert.Empty(result.Clean<BankContent>().Statements);
        Assert.Equal(["entries that are not booked were left out: 1, the first on line 6"], result.Notes);
    }

    [Fact]
    public void An_entry_that_is_dated_before_its_statement_counts_on_the_first_day()
    {
        var early = Movements(Periodic.With("2026-02-12", "2026-01-30"))[0];

        Assert.Equal(
            (new LocalDate(2026, 1, 30), new LocalDate(2026, 2, 1)),
            (early.Day, early.Booking!.StatementDay!.Value)
        );
    }

    [Fact]
    public void A_balance_that_cannot_be_read_costs_no_movement() =>
        Read(Periodic.With("5.80", "5,80")).SetsAside(4, "is not a number", keeps: 2);

    [Fact]
    public void What_an_entry_books_beyond_its_transactions_is_kept_as_charges()
    {
        var returns =
            Detail("E1", Amount("10") + IncludedFee + Returned) + Detail("E2", Amount("20") + IncludedFee + Returned);

        var charges = Read(Camt053(Entry("35", returns, "DBIT"), Collected)).Clean<BankContent>().Charges.Only();

        Assert.Equal((MovementKind.Debit, 5m, -35m), (charges.Kind, charges.Amount, charges.Booking!.EntryAmount));
    }

    [Theory]
    [InlineData("")]
    [InlineData(
        "<OrgnlPmtInfAndSts><TxInfAndSts><OrgnlEndToEndId>E1</OrgnlEndToEndId></TxInfAndSts></OrgnlPmtInfAndSts>"
    )]
    public void A_failed_validation_refuses_the_whole_file_whatever_faults_it_lists(string faults) =>
        Assert.Equal(
            [
                new BankMovement("rejected/DD-20261008-000019", MovementKind.Return, new(2026, 10, 8), null)
                {
                    Batch = "DD-20261008-000019",
                },
            ],
            Movements(Validation.With("</m:OrgnlGrpInfAndSts>", $"</m:OrgnlGrpInfAndSts>{faults}"))
        );

    [Fact]
    public void A_passed_validation_gives_no_movement() => Assert.Empty(Movements(Validation.With("RJCT", "ACTC")));

    [Fact]
    public void A_refused_transmission_is_reported() =>
        Read(
                "<CBIBdySDDTechValSts><PhyMsgInf><OrgnlPhyMsgInfAndSts><Sts>RJCT</Sts></OrgnlPhyMsgInfAndSts></PhyMsgInf></CBIBdySDDTechValSts>"
            )
            .SetsAside(1, "refused the whole transmission");

    [Theory]
    [InlineData("cbi-rh.txt", 2, 3)]
    [InlineData("mt940.sta", 4, 2)]
    [InlineData("home-banking.csv", 1, 1)]
    public void Ten_thousand_equal_movements_in_one_file_are_as_many(string name, int linesBefore, int linesOfMovement)
    {
        const int Count = 10_000;
        var lines = BankFixture($"formats-refused/{name}").Split('\n');
        var end = linesBefore + linesOfMovement;
        var repeated = Enumerable.Repeat(lines[linesBefore..end], Count).SelectMany(movement => movement);

        var movements = Movements(string.Join('\n', [.. lines[..linesBefore], .. repeated, .. lines[end..]]));

        Assert.Equal(Count, movements.DistinctBy(movement => movement.Key).Count());
    }
}
