using Billing.Platform.Storage;

namespace Billing.Invoicing.Common;

/// <summary>One version of an offer, as its file was published.</summary>
internal sealed record OfferCopy(string Id, string Yaml) : IDocument
{
    public static string StreamPrefix => "offer";

    public static string IdOf(OfferRef offer) => $"{offer.Id}/{offer.Version}";
}
