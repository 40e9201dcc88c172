using Billing.Platform.Storage;

namespace Billing.Invoicing.Mailboxes;

internal enum MailboxKind
{
    Mail,
    Pec,
}

internal enum MailKind
{
    Unknown,
    PecAcceptance,
    PecDelivery,
    PecFailure,
    SdiReceipt,
    Bounce,

    /// <summary>A report that is no failure: the message is delayed, or was passed on.</summary>
    Progress,
}

/// <param name="Dismissed">False puts the message back on the work list.</param>
internal sealed record MailDecided(bool Dismissed, LocalDate On, string Reason);

/// <summary>A message that was read from a mailbox, and what came of it. Its bytes are kept too.</summary>
/// <param name="Id">The hash of its bytes, so a message counts once wherever it is found.</param>
/// <param name="On">The day on which it was read.</param>
internal sealed record MailboxMessage(string Id, MailboxKind Mailbox, LocalDate On, MailKind Kind) : IDocument
{
    public static string StreamPrefix => "mailbox_message";

    public string? From { get; init; }

    public string? Subject { get; init; }

    /// <summary>The id of the document or the e-invoice that it is about.</summary>
    public string? Document { get; init; }

    public SupplyId? Supply { get; init; }

    /// <summary>Why the office must look at it.</summary>
    public string? Problem { get; init; }

    /// <summary>Oldest first. The latest counts.</summary>
    public IReadOnlyList<MailDecided> Decisions { get; init; } = [];

    /// <summary>It is on the work list.</summary>
    public bool Waiting => Problem is not null && !Dismissed;

    public bool Dismissed => Decisions is [.., { Dismissed: true }];

    public MailboxMessage Apply(MailDecided decided) => this with { Decisions = [.. Decisions, decided] };
}

/// <summary>How far a folder has been read.</summary>
/// <param name="Id">Stands for the server, the user and the folder.</param>
/// <param name="Validity">IMAP's UIDVALIDITY. When it changes, the folder's numbers start again.</param>
internal sealed record MailboxCursor(string Id, uint Validity, uint LastUid) : IDocument
{
    public static string StreamPrefix => "mailbox_cursor";
}
