using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Dunning;

internal static class ChaseBarWords
{
    public static string Explain(this ChaseBar bar) =>
        bar switch
        {
            ChaseBar.InCredit => "the customer is owed at least as much as is overdue",
            ChaseBar.MoneyWaits => "a bank movement that waits may be the customer's payment",
            ChaseBar.Disputed => "the bill is held for a dispute",
            ChaseBar.InParts => "the bill is being paid in agreed parts",
            ChaseBar.TooSmall => "the amount is too small to chase",
            ChaseBar.SupplyEnded => "the supply has ended, so there is nothing to suspend",
            ChaseBar.Protected => "the customer cannot be disconnected",
            ChaseBar.OnlyCanone => "only the TV licence is unpaid",
            ChaseBar.WithinDeposit => "the deposit covers the debt",
            ChaseBar.UnderThreshold => "the debt is under the threshold for a suspension",
            ChaseBar.NoNotice => "no formal notice has warned of a suspension",
            ChaseBar.NoReceipt => "the formal notice has no receipt yet",
            ChaseBar.NoticeReturned => "the formal notice came back",
            ChaseBar.AlreadyRequested => "a request to suspend stands already",
        };
}
