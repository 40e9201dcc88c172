using Billing.Invoicing.Documents;
using Billing.Invoicing.Dunning.Notices;
using Billing.Invoicing.Dunning.Suspensions;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Dunning;

/// <summary>How far a supply has been chased, and what may be done today.</summary>
/// <param name="Protected">Whether the customer cannot be disconnected.</param>
/// <param name="Bills">Those that are past their due date, and not to be debited.</param>
/// <param name="Suspension">The requests to suspend and what followed them, oldest first.</param>
/// <param name="Protections">What the office has said of disconnecting the customer, oldest first.</param>
internal sealed record ArrearsView(
    SupplyId Supply,
    string Customer,
    bool Protected,
    IReadOnlyList<ChasedBill> Bills,
    IReadOnlyList<FormalNoticeView> Notices,
    IReadOnlyList<SuspensionEntry> Suspension,
    IReadOnlyList<ProtectionSet> Protections
)
{
    /// <summary>Whether a suspension may be asked for today.</summary>
    public bool MayRequest { get; init; }

    public bool RequestStands { get; init; }

    /// <summary>Something has happened since the request, such as a payment: revoke it, or maintain it.</summary>
    public bool RequestInDoubt { get; init; }

    /// <summary>A bank movement that waits, and may be this customer's payment.</summary>
    public string? WaitingMovement { get; init; }

    /// <summary>What the latest RCU extract says.</summary>
    public ExtractProtection? Extract { get; init; }

    /// <param name="letters">Those of the supply's notices, by id.</param>
    public static ArrearsView From(SupplyArrears supply, IReadOnlyDictionary<string, PaperRecord> letters)
    {
        var terms = new SuspensionTerms(supply);
        var verdicts = supply.ListUnderNotice().ToDictionary(debt => debt.Id, terms.Judge);
        var late = supply.Receivables.Debts.Where(debt => IsLate(debt, supply.Today));
        return new ArrearsView(
            supply.Id,
            supply.Receivables.Account.RequiredCustomer.Name,
            supply.IsProtected,
            [.. late.Select(debt => ChasedBill.From(debt, supply, verdicts.GetValueOrDefault(debt.Id)))],
            [.. supply.Notices.Select(notice => FormalNoticeView.From(notice, letters[notice.Id]))],
            supply.Case.Entries,
            supply.Case.Protections
        )
        {
            MayRequest = verdicts.Values.Any(verdict => verdict.AllowsOn(supply.Today)),
            RequestStands = supply.Case.Request is not null,
            RequestInDoubt = supply.IsRequestInDoubt,
            WaitingMovement = supply.WaitingMovement,
            Extract = supply.Extract,
        };
    }

    private static bool IsLate(Debt debt, LocalDate today) =>
        debt.Open > debt.PrescribedLeft && !debt.ByDebit && debt.DueDate < today;
}

/// <param name="Bar">Why it is chased no further for now.</param>
/// <param name="Cause">The same, in words.</param>
/// <param name="SuspensionFrom">The first day for a request to suspend, once a notice is received.</param>
internal sealed record ChasedBill(
    string Bill,
    LocalDate DueDate,
    decimal Open,
    ArrearsStage Stage,
    ChaseBar? Bar,
    string? Cause,
    LocalDate? SuspensionFrom
)
{
    public static ChasedBill From(Debt debt, SupplyArrears supply, SuspensionVerdict? verdict)
    {
        var bar = Overdue.FindRest(debt, supply.Today) ?? supply.Pause ?? verdict?.Bar;
        return new ChasedBill(debt.Number, debt.DueDate, debt.Open, debt.Stage, bar, bar?.Explain(), verdict?.From);
    }
}

/// <param name="Id">That of its document.</param>
/// <param name="ByPec">Otherwise it goes by registered post.</param>
/// <param name="Receipts">All that was recorded of its receipt, oldest first.</param>
/// <param name="FollowedBy">The supply's next notice.</param>
internal sealed record FormalNoticeView(
    string Id,
    SupplyId Supply,
    string Customer,
    LocalDate On,
    IReadOnlyList<string> Bills,
    decimal Amount,
    LocalDate PayBy,
    bool ByPec,
    LocalDate? SentOn,
    ReceiptOutcome Outcome,
    IReadOnlyList<ReceiptRecorded> Receipts,
    string? FollowedBy
)
{
    /// <summary>Why the office had it sent in place of one that came back.</summary>
    public string? Reason { get; init; }

    public static FormalNoticeView From(FormalNotice notice, PaperRecord letter) =>
        new(
            notice.Id,
            notice.Issued.Supply,
            letter.Customer.Name,
            notice.Issued.On,
            notice.Issued.Bills,
            notice.Issued.Amount,
            notice.Issued.PayBy,
            ByPec: letter is { ByPec: true, MailRefusal: null },
            letter.Sent?.On,
            notice.Outcome,
            notice.Receipts,
            notice.FollowedBy
        )
        {
            Reason = notice.Issued.Reason,
        };
}
