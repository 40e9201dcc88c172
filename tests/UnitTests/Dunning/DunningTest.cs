using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.UnitTests.Dunning;

/// <summary>
/// A bill of 100 EUR, due on 22 October 2026. Left alone, it is reminded on 1 November, and has a formal notice on 16
/// November that gives until 6 December.
/// </summary>
public abstract class DunningTest
{
    private protected DunningTest()
    {
        Arrears = new ArrearsOffice(Money);
        Unpaid = Money.BillCustomer("Cliente Moroso", 100);
    }

    private protected MoneyOffice Money { get; } = new();

    private protected ArrearsOffice Arrears { get; }

    private protected Bill Unpaid { get; }

    private protected ArrearsStage Stage => Money[Unpaid].Stage;

    private protected ArrearsView Shown => Arrears.Show(Unpaid.Supply);

    private protected PaperRecord GiveNotice()
    {
        Arrears.ChaseOn("2026-11-01");
        return Assert.Single(Arrears.ChaseOn("2026-11-16"), letter => letter.Supply == Unpaid.Supply);
    }

    /// <summary>Has the notice received at once, and chases on the first day for a suspension.</summary>
    private protected PaperRecord RunOutNotice()
    {
        var notice = GiveNotice();
        Arrears.Receive(notice);
        Arrears.ChaseOn("2026-12-11");
        return notice;
    }

    private protected void ChangeAccount(Func<Account, Account> change) =>
        Money.Records.Put(change(Money.AccountOf(Unpaid.Supply)));

    private protected void ChangeTerms(Func<Terms, Terms> change) =>
        ChangeAccount(account =>
            account with
            {
                Supply = account.RequiredSupply with { Terms = [change(account.RequiredSupply.Terms[0])] },
            }
        );

    private protected void RecordOnDebt(Bill bill, IDebtEvent happened)
    {
        var ledger = Money.Records.Open([bill.Supply.ToString()]);
        ledger[bill.Supply].Record(bill.DebtId, happened);
        Money.Records.Save(ledger);
    }
}
