using Billing.Inputs;

namespace Billing.Invoicing.Mailboxes;

/// <summary>What a message says, before it is compared with what was sent.</summary>
internal sealed record MailReading(MailKind Kind)
{
    public string? From { get; init; }

    public string? Subject { get; init; }

    /// <summary>The name of the file that the message which it answers carried.</summary>
    public string? Answers { get; init; }

    /// <summary>What failed, or why it is not understood.</summary>
    public string? Problem { get; init; }

    /// <summary>For PEC's delivery: the day in Italy, and the mailbox that it reached.</summary>
    public LocalDate? DeliveredOn { get; init; }

    public string? DeliveredTo { get; init; }

    public SdiReceipt? Receipt { get; init; }

    public static MailReading NotUnderstood(string why) => new(MailKind.Unknown) { Problem = why };
}
