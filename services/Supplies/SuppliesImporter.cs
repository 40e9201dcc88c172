using Billing.Inputs;
using Billing.Platform.Storage;
using Billing.Pricing.Offers;
using Billing.ServiceDefaults.Files;
using Billing.Supplies.Offers;
using Billing.Supplies.Signing;

namespace Billing.Supplies;

/// <summary>Imports an offer's file, or a file of supplies to start.</summary>
internal sealed class SuppliesImporter(Store store, SigningCommands signing) : IFileImporter
{
    private const int MostWarnings = 20;

    private const string EventsRefused =
        "events.csv belongs to a replay: in real use, send each event to its own route of the API";

    public async Task<ImportOutcome> Import(FileRecord file, FileContent content) =>
        content switch
        {
            OfferContent offer => await ImportOffer(file, offer),
            SuppliesContent supplies => await ImportSupplies(file, supplies.Supplies),
            // The gateway sends no other kind of file here.
            _ => new ImportOutcome([new Problem(null, EventsRefused)], []),
        };

    public async Task<IReadOnlyList<Problem>> Rehearse(FileContent content)
    {
        if (content is not SuppliesContent(var rows))
        {
            return [];
        }

        return ToProblems(rows, await signing.Rehearse([.. rows.Select(row => row.Value)]));
    }

    private static List<Problem> ToProblems(IReadOnlyList<Row<SupplyOrder>> rows, List<SigningResult> results)
    {
        List<Problem> problems = [];
        foreach (var (row, result) in rows.Zip(results))
        {
            if (result.Causes.Count > 0)
            {
                problems.Add(new Problem(row.Line, string.Join("; ", result.Causes)));
            }
        }

        return problems;
    }

    private async Task<ImportOutcome> ImportOffer(FileRecord file, OfferContent content)
    {
        var offer = await store.InTransaction(work => PublishOffer(work, file, content));
        var note = offer.IsRetired
            ? $"the offer {offer.Id} is retired: bring it back first"
            : $"new supplies on {offer.Id} take its version {offer.Latest.Version}";
        return new ImportOutcome([], [note, .. OfferWarnings.Of(content.Offer)]);
    }

    /// <returns>The offer, whether or not this file made its latest version.</returns>
    private static async Task<OfferVersions> PublishOffer(UnitOfWork work, FileRecord file, OfferContent content)
    {
        var id = content.Offer.Id;
        await work.Lock(OfferVersions.LockName(id));
        var offer = await work.Session.LoadAsync<OfferVersions>(id) ?? new OfferVersions(id, []);
        if (offer.Publish(content.Yaml, file.Id) is { } version)
        {
            offer = offer.Apply(version);
            work.Append(offer, [version]);
            work.Publish(new OfferPublished(offer.Latest, version.Yaml));
        }

        return offer;
    }

    private async Task<ImportOutcome> ImportSupplies(FileRecord file, IReadOnlyList<Row<SupplyOrder>> rows)
    {
        var results = await signing.Start([
            .. rows.Select(row => new SourcedOrder(row.Value, Sources.File(file.Id, row.Line))),
        ]);

        var problems = ToProblems(rows, results);
        var unchanged = results.Count(result => result.Outcome == SigningOutcome.Unchanged);
        var notes = ListWarnings(rows, results);
        if (unchanged > 0)
        {
            notes.Insert(0, $"{unchanged} of its supplies were there already");
        }

        return new ImportOutcome(problems, notes);
    }

    private static List<string> ListWarnings(IReadOnlyList<Row<SupplyOrder>> rows, List<SigningResult> results)
    {
        var warnings = rows.Zip(results)
            .SelectMany(pair => pair.Second.Warnings, (pair, warning) => $"line {pair.First.Line}: {warning}")
            .ToList();
        if (warnings.Count <= MostWarnings)
        {
            return warnings;
        }

        var more = warnings.Count - MostWarnings;
        return [.. warnings.Take(MostWarnings), $"{more} more rows have warnings like these"];
    }
}
