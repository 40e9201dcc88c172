using Billing.Platform.Storage;
using Billing.Platform.Verifying;
using Billing.Supplies.Agreements;
using Billing.Supplies.Listings;
using Billing.Supplies.Offers;
using Billing.Supplies.Technical;

namespace Billing.Supplies;

internal static class SuppliesChecks
{
    public static Checks Of(IServiceProvider _) => new Checks()
        .Folds<OfferVersions>(
            Work.BatchSize,
            offer => offer.Fold<OfferVersionPublished>(new(offer.Stored.Id, []), (state, version) => state.Apply(version)),
            (offer, found) => found.Told<OfferPublished>(offer.Stored.Versions.Select(version => Fact.Of(new OfferPublished(new(offer.Stored.Id, version.Version), version.Yaml)))))
        .Pages<Agreement>(Work.BatchSize, Contracts)
        .Folds<PointData>(Work.BatchSize, point => new(point.Stored.Id, [.. point.Events.Cast<TechnicalDataKept>().Select(kept => kept.Data)]));

    private static async Task Contracts(Work work, List<Chronicle<Agreement>> page, Findings found)
    {
        var listed = (await work.Query(
            $"select id, words, first_day, last_day from {Listing.Table} where id = any($1)",
            row => (Id: row.GetString(0), Row: new Listed(row.GetString(1), row.GetString(2), row.GetString(3))),
            (object)page.Select(each => each.Stored.Id).ToArray())).ToDictionary(each => each.Id, each => each.Row);
        foreach (var each in page)
        {
            var agreement = each.Stored;
            var words = string.Join(' ', SearchWords.Of($"{agreement.Pod} {agreement.Holder.Customer} {agreement.TaxCode} {agreement.VatNumber}"));
            found.Note(Checks.Events, each.Name, Discrepancy.Of(agreement, each.Events.Cast<IAgreementEvent>().Aggregate((Agreement?)null, Agreement.Apply), "its events"));
            found.Note("search", $"listing/{agreement.Id}", Discrepancy.Of(listed.GetValueOrDefault(agreement.Id), new Listed(words, agreement.Order.Start.Iso(), agreement.Days.To.Iso()), "its contract"));
        }

        found.Told<SuppliesChanged>(page.Select(each => Fact.Of(each.Stored.ToSupply())));
    }

    private sealed record Listed(string Words, string FirstDay, string LastDay);
}
