using Billing.Platform.Storage;

namespace Billing.Rating.Months;

/// <summary>The latest revision of a supply that Rating has been told of.</summary>
internal sealed record SupplyCopy(string Id, Supply Supply) : IDocument
{
    public static string StreamPrefix => "supply";
}
