using Billing.Invoicing.Documents;
using Billing.Invoicing.Dunning.Notices;
using Billing.Invoicing.Dunning.Suspensions;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Dunning;

/// <summary>All that chasing one supply goes by, with what one transaction has done to it.</summary>
internal sealed class SupplyArrears(
    SupplyReceivables receivables,
    ReceivablesLedger ledger,
    ArrearsRecords records,
    DunningRules rules
)
{
    private readonly List<FormalNotice> _notices =
    [
        .. records
            .Notices[receivables.Account.Id]
            .OrderBy(notice => notice.Issued.On)
            .ThenBy(notice => notice.FollowedBy is null),
    ];

    public SupplyReceivables Receivables => receivables;

    public DunningRules Rules => rules;

    public LocalDate Today => ledger.Today;

    public SupplyId Id => receivables.Account.RequiredSupply.Id;

    public Offer Offer => ledger.CurrentOffer(receivables);

    public Voltage Voltage => receivables.Account.RequiredSupply.TermsOn(Today).Voltage;

    public bool CanBeReachedByPec => records.CanSendPec && receivables.Account.RequiredCustomer.Pec is not null;

    public ArrearsCase Case { get; private set; } =
        records.Cases.GetValueOrDefault(receivables.Account.Id) ?? new ArrearsCase(receivables.Account.Id);

    public ExtractProtection? Extract { get; set; } =
        records.Extracts.GetValueOrDefault(receivables.Account.RequiredSupply.Id.Pod.ToString());

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<FormalNotice> Notices => _notices;

    public bool IsProtected => Case.IsProtected(Extract);

    public bool IsRequestInDoubt => receivables.Debts.Any(debt => debt.RequestInDoubt);

    /// <summary>The id of a bank movement that waits, and may be this customer's payment.</summary>
    public string? WaitingMovement => records.WaitingMoney.FindMovement(receivables.Account.Id);

    /// <summary>Why no step at all is taken today, or null.</summary>
    public ChaseBar? Pause
    {
        get
        {
            if (records.SuppliesInCredit.Contains(receivables.Account.Id))
            {
                return ChaseBar.InCredit;
            }

            return WaitingMovement is null ? null : ChaseBar.MoneyWaits;
        }
    }

    public List<PaperRecord> NewLetters { get; } = [];

    public List<object> CaseEvents { get; } = [];

    /// <summary>By the notice's id.</summary>
    public Dictionary<string, List<object>> NoticeEvents { get; } = [];

    /// <summary>The bills that may be chased today, oldest first.</summary>
    public List<Debt> ListOverdue() => [.. receivables.Debts.Where(debt => Overdue.Calculate(debt, Today) > 0)];

    /// <summary>Those of them that have had a formal notice, and are in no request to suspend.</summary>
    public List<Debt> ListUnderNotice() =>
        ListOverdue().FindAll(debt => debt.Stage is ArrearsStage.FormalNotice or ArrearsStage.SuspensionProposed);

    public FormalNotice GetNotice(string id) => _notices.Single(notice => notice.Id == id);

    public void Record(ICaseEvent happened)
    {
        Case = Case.Apply(happened);
        CaseEvents.Add(happened);
    }

    public void Record(FormalNotice notice, INoticeEvent happened)
    {
        _notices[_notices.FindIndex(other => other.Id == notice.Id)] = notice.Apply(happened);
        NoticeEvents[notice.Id] = [.. NoticeEvents.GetValueOrDefault(notice.Id, []), happened];
    }

    public void AddNotice(PaperRecord letter, NoticeIssued issued)
    {
        if (_notices is [.., var previous])
        {
            Record(previous, new NoticeFollowed(letter.Id));
        }

        _notices.Add(new FormalNotice(letter.Id, issued));
        NoticeEvents[letter.Id] = [issued];
        NewLetters.Add(letter);
    }
}

/// <summary>What chasing some supplies needs to know besides their debts.</summary>
/// <param name="Notices">By supply.</param>
/// <param name="Extracts">By POD.</param>
/// <param name="CanSendPec">Whether the company has a PEC mailbox.</param>
internal sealed record ArrearsRecords(
    IReadOnlyDictionary<string, ArrearsCase> Cases,
    ILookup<string, FormalNotice> Notices,
    IReadOnlyDictionary<string, ExtractProtection> Extracts,
    IReadOnlySet<string> SuppliesInCredit,
    WaitingMoney WaitingMoney,
    bool CanSendPec
);
