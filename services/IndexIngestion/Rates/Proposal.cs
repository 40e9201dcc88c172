using Billing.Pricing.Rates;

namespace Billing.IndexIngestion.Rates;

/// <summary>A file of rates as the operator sees it: what it changes, and whether it is in force.</summary>
/// <param name="Changes">Against the rates in force now or, once confirmed, against those in force then.</param>
/// <param name="Far">The changes that look like a slip of unit.</param>
internal sealed record Proposal(
    string Id,
    string FileName,
    ProposalStatus Status,
    LocalDate ReceivedOn,
    LocalDate? ConfirmedOn,
    IReadOnlyList<RateChange> Changes,
    IReadOnlyList<Row<Component>> Components,
    IReadOnlyList<RateChange> Far
)
{
    public static Proposal From(RateImport import, IReadOnlyList<RateImport> all, RateSettings settings)
    {
        var earlier = import.Confirmed is { } confirmed
            ? all.Where(other => other.Confirmed?.Sequence < confirmed.Sequence)
            : all;
        var book = RateImport.BuildRateBook(earlier);
        var changes = RateChanges.Of(book, import.Received.Rates);
        var components = RateChanges.Of(book, import.Received.Components);
        var far = changes.FindAll(change => change.IsFar(settings.SlipFactor));
        return new Proposal(
            import.Id,
            import.Received.FileName,
            import.Status,
            import.Received.On,
            import.Confirmed?.On,
            changes,
            components,
            far
        );
    }

    /// <summary>A warning for each of <see cref="Far"/>.</summary>
    public IEnumerable<string> DescribeFarChanges() => Far.Select(Describe);

    private static string Describe(RateChange far)
    {
        var rate = $"{far.Component} ({far.Quota.Word()}) of {far.Class}";
        var doubt = far.Nearest is { } nearest ? $"far from the last value, {nearest.Plain()}" : "which is no fraction";
        return $"line {far.Line}: {rate} is {far.After.Plain()}, {doubt}: check its unit";
    }
}
