using Billing.Platform.Storage;
using Marten;

namespace Billing.Supplies.Offers;

internal sealed record OfferVersionPublished(int Version, string Yaml, string FileId);

/// <summary>
/// Every version of an offer. A published version never changes, and a supply stays on the one that it signed.
/// </summary>
internal sealed record OfferVersions(string Id, IReadOnlyList<OfferVersionPublished> Versions) : IDocument
{
    public static string StreamPrefix => "offer";

    internal OfferRef Latest => new(Id, Versions.Count);

    public static void Register(StoreOptions store) =>
        store.Event<OfferVersionPublished>("offer_version_published").Document<OfferVersions>();

    /// <returns>Null if this is the text of the latest version, or a file that was published before.</returns>
    public OfferVersionPublished? Publish(string yaml, string fileId) =>
        (Versions is [.., var latest] && latest.Yaml == yaml) || Versions.Any(version => version.FileId == fileId)
            ? null
            : new OfferVersionPublished(Versions.Count + 1, yaml, fileId);

    public OfferVersions Apply(OfferVersionPublished version) => this with { Versions = [.. Versions, version] };
}
