using Billing.Invoicing.Bills;
using Billing.UnitTests.Pricing;

namespace Billing.UnitTests.Plans;

public class PlanProperties
{
    private const int Customers = 15;

    [Theory]
    [InlineData(
        "poste-luce",
        true,
        "is paid out",
        "goes into the new instalment",
        "the late update",
        "the plan has ended",
        "the SII gives",
        "too short",
        "legal interest"
    )]
    [InlineData(
        "polis-dodeka",
        false,
        "in 6 parts",
        "a credit of",
        "which is waived",
        "the office accepted",
        "legal interest"
    )]
    public void Whatever_happens_in_three_years_the_bills_add_up_to_a_fresh_rating_less_waivers(
        string offer,
        bool canoneInside,
        params string[] turnsTaken
    )
    {
        List<string> history = [];

        Seeded.Check(Customers, random =>
        {
            var customer = new RandomCustomer(random, offer).Live();
            AddsUp(customer, canoneInside);
            history.AddRange(
                customer
                    .Office.Ledger.History.Select(step => step.What)
                    .Concat(customer.Office.Bills.SelectMany(bill => bill.Items, (_, item) => item.Reason))
            );
        });

        Assert.All(turnsTaken, turn => Assert.Contains(turn, string.Join('\n', history)));
    }

    private static void AddsUp(RandomCustomer customer, bool canoneInside)
    {
        var (ledger, bills, fresh) = (customer.Office.Ledger, customer.Office.Bills, customer.FreshRatings());
        var audit = new Audit(ledger, canoneInside);

        Assert.Equal((BillKind.Closing, null), (bills[^1].Kind, ledger.Hold));
        Assert.DoesNotContain(ledger.Years, year => year.Open);
        Assert.Empty(ledger.Deadlines);
        Assert.All(bills, bill => IsExplained(bill, ledger.LinesOf(bill)));
        audit.NothingIsBilledTwiceOrSkipped(fresh.Keys);
        audit.EveryItemIsBilledOnceAndEveryDepositComesBack(
            customer.Office.Items,
            ledger.Account.Takeover?.Deposit ?? 0
        );
        audit.EveryCushionIsAsDefined();
        audit.AllThatIsBilledIs(fresh);
        audit.WhatIsTaxedAtEachRateIs(fresh);
        audit.EverySummaryAddsUp();
        audit.Verifies();

        var refunds = bills.Sum(bill =>
            bill.Kind switch
            {
                BillKind.Closing => bill.CreditLeft,
                BillKind.CreditNote => -bill.Total,
                _ => 0,
            }
        );
        Assert.Equal(bills.Sum(bill => bill.Total + bill.Canone), bills.Sum(bill => bill.Due) - refunds);
    }

    internal static void IsExplained(Bill bill, List<Line> lines)
    {
        Assert.Equal(
            bill.Total,
            bill.Sale
                + bill.Network
                + bill.System
                + bill.Excise
                + bill.Bonus
                + bill.Recalculations
                + bill.Other
                + bill.OfferAdjustment
                + bill.Vat
        );
        Assert.Equal(bill.Total + bill.Canone, lines.Sum(line => line.Amount));
        Assert.All(lines, line => Assert.Equal(line.Amount, Arithmetic.HalfAway(Arithmetic.ValueOf(line), 2)));
        Assert.All(bill.VatLines, vat => Assert.InRange(vat.Vat - (vat.Taxable * vat.Rate), -0.01m, 0.01m));
        Assert.All(bill.VatLines, vat =>
            Assert.Equal(vat.Taxable, lines.Where(line => line.VatRate == vat.Rate).Sum(line => line.Amount))
        );
    }
}
