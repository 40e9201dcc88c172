using Billing.Platform.Storage;

namespace Billing.Rating.Lists;

/// <param name="Id">The offer's id, a slash and its version.</param>
internal sealed record OfferCopy(string Id, OfferPublished Offer) : IDocument
{
    public static string StreamPrefix => "offer";
}

/// <param name="Id">The file's id.</param>
internal sealed record RatesCopy(string Id, RatesPublished Rates) : IDocument
{
    public static string StreamPrefix => "rates";
}

/// <param name="Id">The file's id.</param>
internal sealed record ProposalCopy(string Id, RatesProposed Rates) : IDocument
{
    public static string StreamPrefix => "proposal";
}

/// <param name="Id">The month.</param>
internal sealed record MarketCopy(string Id, MarketMonth Market) : IDocument
{
    public static string StreamPrefix => "market";
}

/// <summary>
/// Changes with any of the copies, so that each process knows when the lists in its memory are stale.
/// </summary>
internal sealed record ListsEdition(string Id, Guid Edition) : IDocument
{
    public static string StreamPrefix => "edition";
}
