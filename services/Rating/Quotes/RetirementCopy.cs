using Billing.Platform.Storage;

namespace Billing.Rating.Quotes;

/// <summary>Whether an offer is retired, and so is not quoted. One that never was has no copy.</summary>
/// <param name="Id">The offer's id.</param>
internal sealed record RetirementCopy(string Id, OfferRetirementChanged Latest) : IDocument
{
    public static string StreamPrefix => "retirement";
}
