using Billing.Inputs;
using Billing.Platform.Storage;
using Billing.Pricing.Offers;
using Billing.ServiceDefaults.Files;
using Billing.Supplies.Offers;
using Billing.Supplies.Signing;

namespace Billing.Supplies;

internal sealed class SuppliesImporter(Store store, SigningCommands signings) : IFileImporter
{
    public async Task<ImportOutcome> Import(FileRecord file, FileContent content) =>
        content switch
        {
            OfferContent offer => new ImportOutcome(
                [],
                [await store.InTransaction(work => Publish(work, file, offer)), .. OfferWarnings.Of(offer.Offer)]
            ),
            SuppliesContent supplies => await Start(file, supplies.Supplies),
            _ => new ImportOutcome(
                [
                    new Problem(
                        null,
                        "events.csv belongs to a replay: in real use, send each event to its own route of the API"
                    ),
                ],
                []
            ),
        };

    private static async Task<string> Publish(UnitOfWork work, FileRecord file, OfferContent content)
    {
        var id = content.Offer.Id;
        await work.Lock($"offer/{id}");
        var offer = await work.Session.LoadAsync<OfferVersions>(id) ?? new OfferVersions(id, []);
        if (offer.Publish(content.Yaml, file.Id) is { } version)
        {
            offer = offer.Apply(version);
            work.Append(offer, [version]);
            work.Publish(new OfferPublished(offer.Latest, version.Yaml));
        }

        return $"new supplies on {id} take its version {offer.Latest.Version}";
    }

    private async Task<ImportOutcome> Start(FileRecord file, IReadOnlyList<Row<SupplyOrder>> rows)
    {
        var results = await signings.Start([
            .. rows.Select(row => (row.Value, (string?)Sources.File(file.Id, row.Line))),
        ]);
        var known = results.Count(result => result.Outcome == SigningOutcome.Unchanged);
        return new ImportOutcome(
            [
                .. rows.Zip(results)
                    .Where(pair => pair.Second.Causes.Count > 0)
                    .Select(pair => new Problem(pair.First.Line, string.Join("; ", pair.Second.Causes))),
            ],
            known > 0 ? [$"{known} of its supplies were there already"] : []
        );
    }
}
