using Billing.Inputs;
using Billing.Invoicing.Receivables.Statements;

namespace Billing.UnitTests.Receivables;

public sealed class StatementAuditTests
{
    private const string Account = "IT48V9999999999000999999999";

    private static readonly OwnAccount Own = new(Account);

    [Fact]
    public void A_statement_that_does_not_add_up_is_reported_and_a_whole_copy_mends_it()
    {
        var whole = Daily(8, opening: 0, closing: 10);
        var lacking = Keep(whole with { Net = 4 });

        Assert.Equal(
            ["its opening balance and movements give 4.00, but its closing balance is 10.00"],
            ProblemsOf(lacking)
        );
        Assert.Equal(lacking.Id, Keep(whole).Id);
        Assert.True(lacking.IsMendedBy(whole));
        Assert.False(Keep(whole).IsMendedBy(lacking.Reported));
    }

    [Fact]
    public void A_gap_in_the_balances_is_reported_once_in_any_order_and_any_number_of_formats() =>
        Assert.Equal(
            ["a statement is missing before it: the balance was 10.00 on 2026-10-08, and it opens with 15.00"],
            ProblemsOf(Daily(12, 15, 20), Daily(8, 0, 10), Daily(12, 15, 20) with { Series = "mt940" })
        );

    [Fact]
    public void A_gap_in_the_numbers_is_reported_although_the_balances_meet() =>
        Assert.Equal(
            ["a statement is missing before it: its number is 3, and the one before has 1"],
            ProblemsOf(Daily(8, 0, 10, number: 1), Daily(12, 10, 20, number: 3))
        );

    [Fact]
    public void A_missing_page_is_a_gap() =>
        Assert.Single(ProblemsOf(Daily(8, 0, 10, number: 1), Daily(8, 12, 20, number: 1) with { Page = 3 }));

    [Fact]
    public void Nothing_is_missing_over_a_weekend_or_when_the_numbers_start_again() =>
        Assert.Empty(ProblemsOf(Daily(9, 0, 10, number: 250), Daily(12, 10, 20, number: 1)));

    [Theory]
    [InlineData(9, 9, 10, 15)]
    [InlineData(1, 31, 0, 20)]
    public void Another_format_fills_a_gap(int from, int to, int opening, int closing)
    {
        var other = Daily(to, opening, closing) with { Series = "cbi-periodic", From = October(from) };

        Assert.Empty(ProblemsOf(Daily(8, 0, 10, number: 1), other, Daily(12, 15, 20, number: 3)));
    }

    [Fact]
    public void Another_account_is_told_once_and_stays_settled_when_an_earlier_statement_comes()
    {
        var later = Keep(Daily(9, 10, 20) with { Account = "other" });
        var earlier = Keep(Daily(8, 0, 10) with { Account = "other" });
        var settled = later.Apply(later.Settle(ProblemsOf(later), "our second account", October(9))!);

        Assert.Equal(["the account other is not the company's"], ProblemsOf(later, earlier, Keep(Daily(8, 5, 5))));
        Assert.Empty(ProblemsOf(settled, earlier));
    }

    [Fact]
    public void A_settled_gap_needs_attention_again_when_its_figures_change()
    {
        var first = Keep(Daily(8, 0, 10));
        var last = Keep(Daily(14, 30, 30));
        var problems = ProblemsOf(first, last);
        var settled = last.Apply(last.Settle(problems, "the bank has none", October(14))!);

        Assert.Empty(ProblemsOf(first, settled));
        Assert.Null(settled.Settle(problems, "again", October(15)));
        Assert.Single(ProblemsOf(first, Keep(Daily(9, 10, 20)), settled));
        Assert.Equal(problems, ProblemsOf(first, settled.Apply(settled.Reopen("a slip", October(15))!)));
    }

    [Fact]
    public void Statements_that_share_a_day_are_reconciled_together_with_their_own_accounts_money()
    {
        var audit = new StatementAudit([Keep(Daily(8, 10, 25, number: 2)), Keep(Daily(8, 0, 10, number: 1))], Own);
        DaySums[] sums =
        [
            new(Account, October(8), Allocated: 20, Waiting: 0, SetAside: -2, InDoubt: 0),
            new(null, October(8), Allocated: 0, Waiting: 7, SetAside: 0, InDoubt: 0),
            new("other", October(8), Allocated: 100, Waiting: 0, SetAside: 0, InDoubt: 0),
            new(Account, October(9), Allocated: 100, Waiting: 0, SetAside: 0, InDoubt: 0),
        ];

        var period = Assert.Single(audit.Periods).Reconcile(sums, Own);

        Assert.Equal(
            [0, 20, 7, -2, 0, 25],
            new[]
            {
                period.Opening,
                period.Allocated,
                period.Waiting,
                period.SetAside,
                period.Difference,
                period.Closing,
            }
        );
        Assert.Null(period.Problem);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(10, false)]
    public void Money_that_the_bank_lacks_is_a_problem_unless_the_office_is_asked_about_it(int inDoubt, bool isProblem)
    {
        var audit = new StatementAudit([Keep(Daily(8, 0, 10))], Own);

        var period = audit
            .Periods[0]
            .Reconcile([new(Account, October(8), Allocated: 10, Waiting: 10, SetAside: 0, inDoubt)], Own);

        Assert.Equal((-10m, isProblem), (period.Difference, period.Problem is not null));
    }

    [Theory]
    [InlineData("99999/99999/000999999999", Account)]
    [InlineData("V9999999999000999999999", Account)]
    [InlineData("99999/99999/000999999998", "99999/99999/000999999998")]
    [InlineData("999", "999")]
    public void The_end_of_the_companys_iban_stands_for_it(string written, string account)
    {
        var content = new BankContent([]) { Statements = [new(1, Daily(8, 0, 0) with { Account = written })] };

        Assert.Equal(account, Own.SpellOut(content).Statements[0].Value.Account);
    }

    private static LocalDate October(int day) => new(2026, 10, day);

    private static BankStatement Daily(int day, decimal opening, decimal closing, long? number = null) =>
        new(Account, "cbi-daily", October(day), October(day))
        {
            Number = number,
            Opening = opening,
            Closing = closing,
            Net = closing - opening,
        };

    private static StoredStatement Keep(BankStatement statement) =>
        StoredStatement.Start(new StatementReported(statement, "made up"));

    private static List<string> ProblemsOf(params BankStatement[] statements) =>
        ProblemsOf(Array.ConvertAll(statements, Keep));

    private static List<string> ProblemsOf(params StoredStatement[] statements)
    {
        var audit = new StatementAudit(statements, Own);
        return [.. statements.SelectMany(statement => BankStatementView.Build(statement, audit).Problems)];
    }
}
