using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Issuing.Items;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Extras;

/// <summary>What the office does with a story's one-off items and bills.</summary>
internal static class OneOffSteps
{
    public const string Why = "inserita per errore";

    public static Story Raises(this Story story, string id, decimal amount, bool taxable = false)
    {
        story.Office.Ledger.Raise(new OneOff(id, OneOffKind.Charge, amount, taxable, "Spese di gestione", "made up"));
        return story;
    }

    public static Story TakesBackItem(this Story story, string id) =>
        story.Decides(new(id, Owed: false, Why, story.Today));

    public static Story Confirms(this Story story, string id) =>
        story.Decides(new(id, Owed: true, "dovuta", story.Today));

    public static OneOffState StateOf(this Story story, string id) => story.Office.Ledger.OneOff(id).State;

    public static Bill IssuesAnew(this Story story, Bill bill) => story.Office.Ledger.IssueAnew(bill, story.Today);

    private static Story Decides(this Story story, ItemDecided decision)
    {
        Assert.Null(story.Office.Ledger.DecideOn(decision));
        return story;
    }
}
