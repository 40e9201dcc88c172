using Billing.Platform.Storage;

namespace Billing.Supplies.Offers;

internal sealed record OfferVersionPublished(int Version, string Yaml, string FileId);

/// <summary>
/// Every version of an offer. A published version never changes, and a supply stays on the one that it signed.
/// </summary>
internal sealed record OfferVersions(string Id, IReadOnlyList<OfferVersionPublished> Versions) : IDocument
{
    public static string StreamPrefix => "offer";

    internal OfferRef Latest => new(Id, Versions.Count);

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
