using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Issuing;
using Billing.Invoicing.Issuing.Voidings;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Receivables;
using Billing.UnitTests.Documents;

namespace Billing.UnitTests.Plans;

public class VoidedPlanTests
{
    [Fact]
    public void A_payout_and_a_closing_bills_credit_are_taken_back_with_the_instalments_that_nobody_paid()
    {
        var story = new Story(Story.RataFissa, 80)
            .Until("2027-03-20")
            .Chooses(PlanChoice.Payout)
            .Chooses(PlanChoice.ConfirmPayoutAccount)
            .Ends("2028-02-11")
            .Until("2028-03-10");
        Assert.Contains(story.Bills, bill => bill.Kind == BillKind.CreditNote);
        Assert.True(story.Last.CreditLeft > 0);
        var ledger = Book(story);
        var receivables = Assert.Single(ledger.Supplies);

        var issued = Void(story, ledger);

        Assert.Equal(story.Bills.Select(bill => -bill.Total), issued.Bills.Select(note => note.Total));
        Assert.All(receivables.Debts, debt => Assert.Equal(0, debt.Open));
        Assert.Equal((0m, 0), (receivables.Account.Credit, ledger.Refunds.NewlyOwed.Count()));
        var offers = story.Office.Tariffs.Lists.Offers;
        Assert.All(issued.Bills.Zip(issued.Papers), document =>
        {
            var facts = document.Second.RequiredFacts;
            var data = BillDocumentBuilder.Build(document.First, facts, offers, story.Office.Ledger.Costs, new());
            Printed.Whole(data).Has("La fornitura non ha avuto inizio");
        });
    }

    private static ReceivablesLedger Book(Story story)
    {
        var account = story.Office.Ledger.Account with { Id = story.Office.Supply.Id.ToString() };
        var receivables = new SupplyReceivables(new TrackedAccount(account, []), []);
        var ledger = new ReceivablesLedger([receivables], story.Office.Tariffs.Lists.Offers, story.Today);
        foreach (var bill in story.Bills)
        {
            BillBooking.Book(bill, ledger, bill.DueDate);
        }

        return ledger;
    }

    private static IssuingResult Void(Story story, ReceivablesLedger ledger)
    {
        var supply = story.Office.Supply;
        var tracked = ledger[supply.Id].Tracked;
        var bills = story.Bills.Select(WithFacts).ToList();
        var withoutDays = supply with { Revision = supply.Revision + 1, End = supply.FirstDay.PlusDays(-1) };
        tracked.Record(new SupplyRecorded(withoutDays, tracked.Account.RequiredCustomer) { VoidReason = "made up" });

        var numbering = new BillNumbering(new BillCounter(BillCounter.Key, story.Today, Last: 100));
        var context = new IssuingContext(numbering, story.Today, ledger.Offers, story.Office.Ledger.Costs);
        var result = new IssuingResult(numbering);
        new SupplyVoiding(supply.Id, ledger, context).Follow(bills, result);
        return result;

        IssuedBill WithFacts(Bill bill) =>
            new(bill, BillDocumentBuilder.CollectFacts(bill, tracked.Account, shown: _ => null, debts: []));
    }
}
