using Billing.Platform.Storage;

namespace Billing.Supplies.Offers;

/// <summary>A quote that a contract may be signed on. Rating has the whole of it.</summary>
internal sealed record QuoteCopy(string Id, QuoteIssued Quote) : IDocument
{
    public static string StreamPrefix => "quote";
}
