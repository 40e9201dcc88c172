using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Dunning.Notices;
using Billing.Invoicing.Dunning.Suspensions;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.UnitTests.Support;

/// <summary>Chases a <see cref="MoneyOffice"/>'s customers by the service's own steps, with no server.</summary>
internal sealed class ArrearsOffice(MoneyOffice office)
{
    private readonly DunningRules _rules = new(new ArrearsSettings(), Shipped.Calendar());

    public bool CanSendPec { get; set; }

    private InMemoryMoneyRecords Records => office.Records;

    /// <summary>Takes all of today's steps, as a run does.</summary>
    /// <returns>The letters that they send.</returns>
    public List<PaperRecord> Chase()
    {
        // What a step's own saving changes is due at once, and is taken by a second pass.
        List<PaperRecord> letters = [.. TakeDueSteps(), .. TakeDueSteps()];
        Assert.Empty(FindDueSupplies());
        return letters;
    }

    public List<PaperRecord> ChaseOn(string day)
    {
        office.MoveTo(day);
        return Chase();
    }

    /// <summary>Records that a formal notice, which left on its own day, was received today.</summary>
    public void Receive(PaperRecord notice) => Assert.Null(Record(notice, new NoticeReceipt(office.Today)));

    /// <returns>Why it is refused, or null.</returns>
    public string? Record(PaperRecord notice, NoticeReceipt receipt) =>
        Act(notice.Supply, supply => new NoticeActions(supply).RecordReceipt(notice.Id, notice.On, receipt));

    /// <returns>Why it is refused, or null.</returns>
    public string? Act(SupplyId id, Func<SupplyArrears, string?> decide)
    {
        var (supplies, save) = Open([id.ToString()]);
        var cause = decide(supplies[0]);
        if (cause is null)
        {
            save();
        }

        return cause;
    }

    public ArrearsView Show(SupplyId id) =>
        ArrearsView.From(Open([id.ToString()]).Supplies[0], Records.All<PaperRecord>().ToDictionary(paper => paper.Id));

    private List<string> FindDueSupplies() =>
        [.. Records.All<Debt>().Where(debt => debt.ChaseOn <= office.Today).Select(debt => debt.SupplyKey).Distinct()];

    private List<PaperRecord> TakeDueSteps()
    {
        if (FindDueSupplies() is not { Count: > 0 } due)
        {
            return [];
        }

        var (supplies, save) = Open(due);
        foreach (var supply in supplies)
        {
            new DunningSteps(supply).TakeDue();
        }

        save();
        return [.. supplies.SelectMany(supply => supply.NewLetters)];
    }

    private (List<SupplyArrears> Supplies, Action Save) Open(List<string> ids)
    {
        var ledger = Records.Open(ids);
        ledger.SetOffCredits();

        var customers = ledger.Supplies.Select(supply => supply.Account.CustomerId).ToHashSet();
        var ofCustomers = Records.All<Account>().Where(account => customers.Contains(account.CustomerId));
        var others = Records.Open([.. ofCustomers.Select(account => account.Id).Except(ids)]);
        var waiting = new WaitingMoney(ledger);
        foreach (var movement in Records.All<Movement>())
        {
            waiting.Consider(movement);
        }

        var records = new ArrearsRecords(
            Records.All<ArrearsCase>().ToDictionary(arrears => arrears.Id),
            Records.All<FormalNotice>().ToLookup(notice => notice.SupplyKey),
            Records.All<ExtractProtection>().ToDictionary(extract => extract.Id),
            CustomerCredits.FindSuppliesInCredit(ledger, others),
            waiting,
            CanSendPec
        );
        var supplies = ledger.Supplies.Select(supply => new SupplyArrears(supply, ledger, records, _rules)).ToList();
        return (supplies, Save);

        void Save()
        {
            foreach (var supply in supplies)
            {
                Put(supply);
            }

            Records.Save(ledger);
        }
    }

    private void Put(SupplyArrears supply)
    {
        Records.Put(supply.Case);
        foreach (var notice in supply.Notices)
        {
            Records.Put(notice);
        }

        foreach (var letter in supply.NewLetters)
        {
            Assert.DoesNotContain(Records.All<PaperRecord>(), paper => paper.Id == letter.Id);
            Records.Put(letter);
        }
    }
}
