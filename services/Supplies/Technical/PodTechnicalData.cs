using Billing.Platform.Storage;

namespace Billing.Supplies.Technical;

internal sealed record TechnicalDataKept(SourcedTechnicalData Data);

/// <summary>All that the SII has said of a POD, kept for the supplies that have yet to appear.</summary>
internal sealed record PodTechnicalData(string Id, IReadOnlyList<SourcedTechnicalData> Data) : IDocument
{
    public static string StreamPrefix => "point";

    /// <summary>The same data from another file is not new.</summary>
    public List<SourcedTechnicalData> SelectNew(IEnumerable<SourcedTechnicalData> arrived) =>
        [.. arrived.ExceptBy(Data.Select(ToWhatSetsTerms), ToWhatSetsTerms)];

    private static TechnicalData ToWhatSetsTerms(SourcedTechnicalData sourced) =>
        sourced.Data with
        {
            Disconnectable = null,
        };
}
