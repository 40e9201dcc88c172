using Billing.Platform.Storage;

namespace Billing.Rating.Quotes;

/// <summary>
/// An outlook that lacked an input. It is priced again whenever the lists change, since a first instalment may be
/// waiting for it.
/// </summary>
/// <param name="Id">The request's key.</param>
internal sealed record OpenOutlook(string Id, MeasuredOutlook Outlook) : IDocument
{
    public static string StreamPrefix => "outlook";
}
