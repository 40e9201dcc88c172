namespace Billing.Inputs;

// Invoicing stores these records inside its events: add to them, but never rename or remove.

/// <summary>SdI's answer to one e-invoice.</summary>
public sealed record ReceiptContent(SdiReceipt Receipt) : FileContent
{
    public override int Rows => 1;
}

public enum ReceiptKind
{
    /// <summary>RC.</summary>
    Delivered,

    /// <summary>MC: normal for a household, and it counts as issued.</summary>
    NotDelivered,

    /// <summary>NS.</summary>
    Rejected,
}

/// <param name="FileName">Of the e-invoice, without any <c>.p7m</c>.</param>
/// <param name="Errors">Each with SdI's code and words.</param>
public sealed record SdiReceipt(
    string FileName,
    ReceiptKind Kind,
    string SdiId,
    LocalDate Day,
    IReadOnlyList<string> Errors
);
