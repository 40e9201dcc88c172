using Billing.Platform.Storage;

namespace Billing.Invoicing.Documents.EInvoices;

/// <summary>The number of the last file made for SdI. A file's name comes from its number.</summary>
internal sealed class EInvoiceCounter : IDocument
{
    public const string Key = "sdi";

    public static string StreamPrefix => "file_names";

    public string Id { get; init; } = Key;

    public int Last { get; set; }

    public int TakeNext() => ++Last;
}
