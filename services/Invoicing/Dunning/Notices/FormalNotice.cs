using Billing.Platform.Storage;

namespace Billing.Invoicing.Dunning.Notices;

internal enum ReceiptOutcome
{
    Received,

    /// <summary>It came back, or was lost.</summary>
    Returned,

    /// <summary>Nothing is known of it yet.</summary>
    Awaited,
}

internal interface INoticeEvent;

/// <param name="Bills">Their numbers. A bill that is issued anew has another, and so needs another notice.</param>
/// <param name="SuspensionFrom">The first day that it names for a suspension. Null if it warns of none.</param>
internal sealed record NoticeIssued(
    SupplyId Supply,
    LocalDate On,
    IReadOnlyList<string> Bills,
    decimal Amount,
    LocalDate PayBy,
    LocalDate? SuspensionFrom
) : INoticeEvent
{
    /// <summary>Set if the office had it sent in place of one that came back.</summary>
    public string? Reason { get; init; }
}

/// <param name="On">The day on which it was received or came back.</param>
/// <param name="Message">The id of PEC's receipt in the mailbox. Null for what the office recorded.</param>
internal sealed record ReceiptRecorded(
    ReceiptOutcome Outcome,
    LocalDate? On,
    LocalDate RecordedOn,
    string? Reason = null,
    string? Message = null
) : INoticeEvent;

/// <summary>A later notice has gone to the same supply.</summary>
internal sealed record NoticeFollowed(string By) : INoticeEvent;

/// <summary>
/// A formal notice for all of a supply's overdue bills, and what is known of its receipt. Its events rebuild all of it,
/// and its account's lock guards it.
/// </summary>
/// <param name="Id">That of its letter.</param>
internal sealed record FormalNotice(string Id, NoticeIssued Issued) : IDocument
{
    public static string StreamPrefix => "formal_notice";

    /// <summary>Oldest first. The latest counts.</summary>
    public IReadOnlyList<ReceiptRecorded> Receipts { get; init; } = [];

    public string? FollowedBy { get; init; }

    public string SupplyKey => Issued.Supply.ToString();

    /// <summary>What the office may have to see to: it is awaited, or it came back and no other has followed.</summary>
    public string? TroubleKey =>
        Outcome switch
        {
            ReceiptOutcome.Received => null,
            ReceiptOutcome.Returned => FollowedBy is null ? Outcome.Word() : null,
            ReceiptOutcome.Awaited => Outcome.Word(),
        };

    internal ReceiptRecorded? Receipt => Receipts is [.., var latest] ? latest : null;

    internal ReceiptOutcome Outcome => Receipt?.Outcome ?? ReceiptOutcome.Awaited;

    internal LocalDate? ReceivedOn => Outcome == ReceiptOutcome.Received ? Receipt?.On : null;

    public bool WarnsFor(string billNumber) => Issued.SuspensionFrom is not null && Issued.Bills.Contains(billNumber);

    public FormalNotice Apply(INoticeEvent happened) =>
        happened switch
        {
            NoticeIssued issued => new FormalNotice(Id, issued),
            ReceiptRecorded receipt => this with { Receipts = [.. Receipts, receipt] },
            NoticeFollowed followed => this with { FollowedBy = followed.By },
            _ => throw new InvalidOperationException($"{happened.GetType().Name} is not a notice's event."),
        };
}
