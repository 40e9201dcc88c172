using Billing.Platform.Storage;
using Billing.Pricing.Quotes;

namespace Billing.Rating.Quotes;

/// <summary>A quote as it was given, so that a contract can be signed on it.</summary>
/// <param name="Id">What a contract names as its <c>quote</c>.</param>
internal sealed record KeptQuote(string Id, Quote Quote) : IDocument
{
    public static string StreamPrefix => "quote";
}
