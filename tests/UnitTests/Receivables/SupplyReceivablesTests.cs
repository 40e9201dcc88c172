using Billing.Invoicing.Accounts;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Reports.Books;
using Billing.Pricing.Offers;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Receivables;

public sealed class SupplyReceivablesTests
{
    private static readonly ArrearsSettings Settings = new();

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

    [Theory]
    [InlineData(Voltage.Low, 0, "2027-04-26")]
    [InlineData(Voltage.Medium, 0, "2027-05-11")]
    [InlineData(Voltage.Low, 100, null)]
    public void Suspension_is_proposed_25_days_after_the_notice_or_40_at_medium_voltage_and_never_for_the_canone_alone(
        Voltage voltage,
        decimal canone,
        string? proposed
    )
    {
        var receivables = Owing(voltage, Bill("1") with { Canone = canone });

        Assert.Equal(PaperKind.Reminder, Chase(receivables, "2027-03-17")!.Kind);
        var notice = Chase(receivables, "2027-04-01")!;

        Assert.Equal(
            (PaperKind.FormalNotice, Day("2027-04-21"), proposed),
            (notice.Kind, receivables["1"].PayBy, receivables["1"].ChaseKey)
        );
        Assert.Null(Chase(receivables, "2027-05-11", sent: "2027-04-01"));
        Assert.Equal(
            proposed is null ? ArrearsStage.FormalNotice : ArrearsStage.SuspensionProposed,
            receivables["1"].Stage
        );
    }

    [Theory]
    [InlineData(null, "2027-05-21")]
    [InlineData("2027-04-10", "2027-05-05")]
    public void No_suspension_is_proposed_until_25_days_after_the_notice_was_sent(string? sent, string next)
    {
        var receivables = Owing(Bill("1"));
        Chase(receivables, "2027-03-17");
        Chase(receivables, "2027-04-01");

        Assert.Null(Chase(receivables, "2027-04-26", sent));

        Assert.Equal((ArrearsStage.FormalNotice, next), (receivables["1"].Stage, receivables["1"].ChaseKey));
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
        Chase(receivables, "2027-03-11");
        receivables.Pay(new PaymentRecord("early", Day("2027-03-21"), 25), "1", Strict);
        Chase(receivables, "2027-03-26");
        receivables.Pay(new PaymentRecord("matched late", Day("2027-03-25"), 25), "1", Strict);
        Assert.Empty(receivables.Tracked.Account.Raised);

        receivables.Pay(new PaymentRecord("first", Day("2027-03-31"), 30), "1", Strict);
        var last = receivables.Pay(new PaymentRecord("last", Day("2027-04-30"), 20), "1", Strict);
        receivables.Reverse(last, Day("2027-05-05"), "bounced");

        Assert.Equal([0.90m, 1.20m, -1.20m], receivables.Tracked.Account.Raised.Select(item => item.Amount));
        Assert.Equal(20, receivables.UnderNotice);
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

    private static PaperRecord? Chase(SupplyReceivables receivables, string day, string? sent = null) =>
        DunningSteps.TakeNextStep(
            receivables,
            receivables["1"],
            Strict,
            Settings,
            Day(day),
            sent is null ? null : Day(sent)
        );

    private static Debt Bill(string id) =>
        new(id, default, $"2027-00000{id}", Day("2027-02-09"), Day("2027-03-01"), 100) { NextOn = Day("2027-03-11") };

    private static SupplyReceivables Owing(params Debt[] debts) => Owing(Voltage.Low, debts);

    private static SupplyReceivables Owing(Voltage voltage, params Debt[] debts)
    {
        var account = new Story(Story.Variable, 100).Office.Ledger.Account;
        return new SupplyReceivables(
            new TrackedAccount(
                account with
                {
                    Supply = account.Supply! with { Terms = [account.Supply.Terms[0] with { Voltage = voltage }] },
                },
                []
            ),
            debts
        );
    }
}
