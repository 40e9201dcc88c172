using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.Pricing.Rates;
using Billing.Rating.Months;
using Billing.Rating.Quotes;
using Marten;

namespace Billing.Rating.Lists;

/// <summary>
/// Stores a change to the lists, and asks for the months that it may touch to be rated again, a batch to a message.
/// </summary>
internal sealed class PriceListHandlers(PriceListStore copies)
    : IHandler<OfferPublished>,
        IHandler<RatesPublished>,
        IHandler<RatesProposed>,
        IHandler<PricesPublished>
{
    public async Task Handle(OfferPublished message, UnitOfWork work)
    {
        await Open(work);
        work.Session.Store(new OfferCopy($"{message.Offer.Id}/{message.Offer.Version}", message));
        (await Batches(work.Session.Query<MonthState>().Where(month => month.Waiting))).ForEach(work.Publish);
    }

    public async Task Handle(RatesPublished message, UnitOfWork work)
    {
        await Open(work);
        var touched = await Touched(work, message.Rates, message.Components);
        work.Session.Store(new RatesCopy(message.FileId, message));
        touched.ForEach(work.Publish);
    }

    public async Task Handle(RatesProposed message, UnitOfWork work)
    {
        var touched = await Touched(work, message.Rates, message.Components);
        work.Session.Store(new ProposalCopy(message.FileId, message));
        foreach (var (part, batch) in touched.DefaultIfEmpty(new RatingRequested([], [])).Index())
        {
            work.Publish(batch with { Proposal = new TrialPart(message.FileId, part + 1, Math.Max(1, touched.Count)) });
        }
    }

    public async Task Handle(PricesPublished message, UnitOfWork work)
    {
        await Open(work);
        var known = await work.Load<MarketCopy>(message.Months.Select(month => month.Month.Iso()));
        var newer = message
            .Months.Where(month => month.Version > (known.GetValueOrDefault(month.Month.Iso())?.Market.Version ?? 0))
            .ToList();
        work.Session.Store<MarketCopy>(newer.Select(month => new MarketCopy(month.Month.Iso(), month)));
        (await Batches(work, newer.Select(month => month.Month))).ForEach(work.Publish);
    }

    private static async Task Open(UnitOfWork work)
    {
        await PriceListStore.Open(work);
        await OpenOutlook.AskAgain(work);
    }

    private static Task<List<RatingRequested>> Batches(UnitOfWork work, IEnumerable<YearMonth> months)
    {
        List<string> keys = [.. months.Distinct().Select(month => month.Iso())];
        return Batches(work.Session.Query<MonthState>().Where(month => month.MonthKey.IsOneOf(keys)));
    }

    /// <summary>A supply's months stay in one batch, so that a bill never sees half of a change.</summary>
    private static async Task<List<RatingRequested>> Batches(IQueryable<MonthState> months)
    {
        var found = (await months.Select(month => month.Id).ToListAsync())
            .Order(StringComparer.Ordinal)
            .Select(MonthState.ParseId);
        return
        [
            .. Batching
                .KeepingGroupsWhole(found.GroupBy(month => month.Supply))
                .Select(batch => new RatingRequested(
                    [.. batch.Select(month => month.Supply).Distinct()],
                    [.. batch.Select(month => month.Month).Distinct()]
                )),
        ];
    }

    private async Task<List<RatingRequested>> Touched(
        UnitOfWork work,
        IReadOnlyList<Row<Rate>> rates,
        IReadOnlyList<Row<Component>> components
    )
    {
        var book = (await copies.LoadCurrent(work)).Rates;
        var changes = book.Of(rates);

        // A new point's canone is dated by its activation, and is owed through the rest of that year.
        var days = changes.Select(change =>
            change.Component == "CANONE_NEW"
                ? change.Days with
                {
                    To = new LocalDate(change.Days.To.Year, 12, 31),
                }
                : change.Days
        );
        return await Batches(
            work,
            days.Concat(book.Of(components).Select(row => row.Value.Days))
                .Distinct()
                .SelectMany(each => each.EachMonth())
        );
    }
}
