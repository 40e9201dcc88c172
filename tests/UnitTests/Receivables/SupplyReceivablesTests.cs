using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Reports.Books;
using Billing.Pricing.Offers;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Receivables;

public sealed class SupplyReceivablesTests
{
    // A made-up rate, at which 100 EUR earn 10 cents a day.
    private static readonly Offer Strict = new(
        "made-up",
        "Made up",
        null!,
        [],
        [],
        new BillingCycle(LateInterest: 0.365m)
    );

    [Theory]
    [InlineData(null, 150, "0 50 100", 0)]
    [InlineData("3", 150, "50 100 0", 0)]
    [InlineData("2", 320, "0 0 0", 20)]
    public void A_payment_goes_to_the_bill_that_it_names_and_then_from_the_oldest(
        string? named,
        decimal amount,
        string open,
        decimal surplus
    )
    {
        var receivables = Owing(Bill("1"), Bill("2"), Bill("3"));

        var paid = receivables.Pay(new PaymentRecord("p", Day("2027-03-01"), amount), named, Strict);

        Assert.Equal((open, surplus), (string.Join(' ', receivables.Debts.Select(debt => debt.Open)), paid.Surplus));
    }

    [Fact]
    public void A_prescribed_amount_is_never_debited_or_chased_and_is_paid_only_on_purpose()
    {
        var receivables = Owing(Bill("1") with { Prescribed = 60, ByDebit = true });
        Assert.Equal((true, 40), (receivables["1"].ToDebit, receivables["1"].Claim));

        Assert.Equal(60, receivables.Pay(new PaymentRecord("p", Day("2027-03-01"), 100), null, Strict).Surplus);
        receivables.Record("1", new DebitSwitched(false));
        Assert.Equal((false, null), (receivables["1"].ToDebit, receivables["1"].ChaseKey));

        Assert.Equal(0, receivables.Pay(new PaymentRecord("q", Day("2027-03-01"), 60), "1", Strict).Surplus);
    }

    [Fact]
    public void A_debit_that_is_reversed_by_hand_is_chased_and_not_debited_again()
    {
        var receivables = Owing(
            Bill("1") with
            {
                ByDebit = true,
                Attempts = [new DebitAttempt("1-1", Day("2027-03-01"), 100, "mandate", Collected: true)],
            }
        );

        receivables.Reverse(
            receivables.Pay(new PaymentRecord("p", Day("2027-03-01"), 100), "1", Strict),
            Day("2027-03-05"),
            "a mistake"
        );

        Assert.Equal((false, "2027-03-11"), (receivables["1"].ToDebit, receivables["1"].ChaseKey));
    }

    [Fact]
    public void Interest_is_owed_only_after_the_formal_notice_on_each_part_for_its_own_days_and_goes_with_a_reversal()
    {
        var receivables = Owing(Bill("1"));
        receivables.Pay(new PaymentRecord("early", Day("2027-03-21"), 25), "1", Strict);
        GiveNotice(receivables, "2027-03-26");
        receivables.Pay(new PaymentRecord("matched late", Day("2027-03-25"), 25), "1", Strict);
        Assert.Empty(receivables.Tracked.Account.Raised);

        receivables.Pay(new PaymentRecord("first", Day("2027-03-31"), 30), "1", Strict);
        var last = receivables.Pay(new PaymentRecord("last", Day("2027-04-30"), 20), "1", Strict);
        receivables.Reverse(last, Day("2027-05-05"), "bounced");

        Assert.Equal([0.90m, 1.20m, -1.20m], receivables.Tracked.Account.Raised.Select(item => item.Amount));
        Assert.Equal(20, receivables.UnderNotice);
    }

    [Fact]
    public void The_canone_is_paid_last_and_bears_no_interest_and_a_second_notice_does_not_put_interest_off()
    {
        var receivables = Owing(Bill("1") with { Canone = 18 });
        GiveNotice(receivables, "2027-03-26");
        GiveNotice(receivables, "2027-04-26");

        receivables.Pay(new PaymentRecord("first", Day("2027-03-31"), 90), "1", Strict);
        receivables.Pay(new PaymentRecord("last", Day("2027-04-30"), 10), "1", Strict);

        // 82 EUR of energy, for 30 days.
        Assert.Equal(2.46m, Assert.Single(receivables.Tracked.Account.Raised).Amount);
    }

    [Fact]
    public void Aged_debt_is_as_it_stood_on_the_day()
    {
        var receivables = Owing(Bill("1"));
        receivables.Pay(new PaymentRecord("p", Day("2027-04-02"), 70), "1", Strict);

        Assert.Equal(
            ["", "100 100 0 0 0 0 0 0", "100 0 100 0 0 0 0 0", "30 0 0 30 0 0 0 0", "30 0 0 0 0 30 0 0"],
            new[] { "2027-01-31", "2027-02-28", "2027-03-31", "2027-04-30", "2027-05-31" }.Select(day =>
                string.Join(
                    ' ',
                    BookRows
                        .ForAgedDebt(receivables["1"], Day(day))
                        .SelectMany(row => row[3..])
                        .Select(cell => ((decimal)cell!).Plain())
                )
            )
        );
    }

    [Fact]
    public void Whatever_is_paid_and_reversed_no_cent_is_lost_and_no_bill_is_paid_twice() => Seeded.Check(200, random =>
        {
            var receivables = Owing([
                .. Enumerable.Range(1, 4).Select(n => Bill($"{n}") with { Amount = random.Next(1, 20_000) / 100m }),
            ]);
            List<PaymentRecord> standing = [];
            foreach (var step in Enumerable.Range(1, 12))
            {
                if (standing.Count > 0 && random.OneIn(3))
                {
                    var taken = standing[random.Next(standing.Count)];
                    receivables.Reverse(taken, Day("2027-03-02"), "returned");
                    standing.Remove(taken);
                }
                else
                {
                    standing.Add(
                        receivables.Pay(
                            new PaymentRecord($"{step}", Day("2027-03-01"), random.Next(1, 15_000) / 100m),
                            random.OneOf(null, "1", "4"),
                            Strict
                        )
                    );
                }

                Assert.All(receivables.Debts, debt => Assert.InRange(debt.Open, 0, debt.Amount));
                Assert.Equal(
                    standing.Sum(payment => payment.Amount - payment.Surplus),
                    receivables.Debts.Sum(debt => debt.Amount - debt.Open)
                );
            }
        });

    private static void GiveNotice(SupplyReceivables receivables, string day) =>
        receivables.Record("1", new StageReached(ArrearsStage.FormalNotice, Day(day), null, Day(day).PlusDays(20)));

    private static Debt Bill(string id) =>
        new(id, default, $"2027-00000{id}", Day("2027-02-09"), Day("2027-03-01"), 100) { NextOn = Day("2027-03-11") };

    private static SupplyReceivables Owing(params Debt[] debts) =>
        new(new TrackedAccount(new Story(Story.Variable, 100).Office.Ledger.Account, []), debts);
}
