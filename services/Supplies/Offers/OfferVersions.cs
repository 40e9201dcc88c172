using Billing.Platform.Storage;

namespace Billing.Supplies.Offers;

internal sealed record OfferVersionPublished(int Version, string Yaml, string FileId);

/// <summary>The office retires an offer, or brings it back.</summary>
internal sealed record OfferRetirement(bool Retired, string Reason, LocalDate On);

/// <summary>
/// Every version of an offer. A published version never changes, and a supply stays on the one that it signed.
/// </summary>
internal sealed record OfferVersions(string Id, IReadOnlyList<OfferVersionPublished> Versions) : IDocument
{
    public static string StreamPrefix => "offer";

    /// <summary>Oldest first. A new version changes nothing in them.</summary>
    public IReadOnlyList<OfferRetirement> Retirements { get; init; } = [];

    internal OfferRef Latest => new(Id, Versions.Count);

    /// <summary>It takes no new supplies, and those that it has bill on.</summary>
    internal bool IsRetired => Retirements is [.., { Retired: true }];

    public static string LockName(string id) => $"offer/{id}";

    public OfferRetirementChanged ToRetirementMessage() => new(Id, Retirements.Count, IsRetired);

    /// <returns>Null if this is the text of the latest version, or a file that was published before.</returns>
    public OfferVersionPublished? Publish(string yaml, string fileId)
    {
        var repeatsLatest = Versions is [.., var latest] && latest.Yaml == yaml;
        if (repeatsLatest || Versions.Any(version => version.FileId == fileId))
        {
            return null;
        }

        return new OfferVersionPublished(Versions.Count + 1, yaml, fileId);
    }

    public OfferVersions Apply(OfferVersionPublished version) => this with { Versions = [.. Versions, version] };
}
