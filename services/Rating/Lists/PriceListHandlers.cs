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
internal sealed class PriceListHandlers(PriceListStore priceLists)
    : IHandler<OfferPublished>,
        IHandler<RatesPublished>,
        IHandler<RatesProposed>,
        IHandler<PricesPublished>
{
    public async Task Handle(OfferPublished message, UnitOfWork work)
    {
        await BeginChange(work);
        work.Session.Store(new OfferCopy($"{message.Offer.Id}/{message.Offer.Version}", message));

        var waitingMonths = work.Session.Query<MonthState>().Where(month => month.Waiting);
        PublishAll(work, await BuildRequests(waitingMonths));
    }

    public async Task Handle(RatesPublished message, UnitOfWork work)
    {
        await BeginChange(work);
        var known = (await work.Session.LoadAsync<RatesCopy>(message.FileId))?.Rates;
        if (known is { TakenBack: true })
        {
            return;
        }

        var requests = message.TakenBack
            ? await BuildRequestsForMonths(work, ListMonthsOf(known))
            : await BuildRequestsForRates(work, message.Rates, message.Components);
        work.Session.Store(new RatesCopy(message.FileId, message));
        PublishAll(work, requests);
    }

    public async Task Handle(RatesProposed message, UnitOfWork work)
    {
        var requests = await BuildRequestsForRates(work, message.Rates, message.Components);
        work.Session.Store(new ProposalCopy(message.FileId, message));

        // A trial that touches no month still has one part, so that it is answered.
        if (requests.Count == 0)
        {
            requests.Add(new RatingRequested([], []));
        }

        foreach (var (index, request) in requests.Index())
        {
            work.Publish(request with { Proposal = new TrialPart(message.FileId, index + 1, requests.Count) });
        }
    }

    public async Task Handle(PricesPublished message, UnitOfWork work)
    {
        await BeginChange(work);
        var known = await work.Load<MarketCopy>(message.Months.Select(market => market.Month.Iso()));
        var newer = message.Months.Where(market => market.Version > KnownVersion(market.Month)).ToList();
        work.Session.Store<MarketCopy>(newer.Select(market => new MarketCopy(market.Month.Iso(), market)));
        PublishAll(work, await BuildRequestsForMonths(work, newer.Select(market => market.Month)));

        int KnownVersion(YearMonth month) => known.GetValueOrDefault(month.Iso())?.Market.Version ?? 0;
    }

    /// <summary>Any change may bring what an open outlook lacked, so all of them are priced again after it.</summary>
    private static async Task BeginChange(UnitOfWork work)
    {
        await PriceListStore.BeginChange(work);
        var openOutlooks = await work.Session.Query<OpenOutlook>().ToListAsync();
        foreach (var batch in openOutlooks.Chunk(UnitOfWork.BatchSize))
        {
            work.Publish(new OutlooksMeasured([.. batch.Select(open => open.Outlook)]));
        }
    }

    private async Task<List<RatingRequested>> BuildRequestsForRates(
        UnitOfWork work,
        IReadOnlyList<Row<Rate>> rates,
        IReadOnlyList<Row<Component>> components
    )
    {
        var book = (await priceLists.LoadCurrent(work)).Rates;
        var daysOfRates = RateChanges.Of(book, rates).Select(change => DaysTouchedBy(change.Component, change.Days));
        var daysOfComponents = RateChanges.Of(book, components).Select(row => row.Value.Days);
        var months = daysOfRates.Concat(daysOfComponents).Distinct().SelectMany(days => days.EachMonth());
        return await BuildRequestsForMonths(work, months);
    }

    /// <summary>A new point's canone is dated by its activation, and is owed through the rest of that year.</summary>
    private static DayRange DaysTouchedBy(string component, DayRange days)
    {
        var endOfYear = new LocalDate(days.To.Year, 12, 31);
        return component == "CANONE_NEW" ? days with { To = endOfYear } : days;
    }

    /// <param name="file">Null if its take-back has overtaken it.</param>
    private static IEnumerable<YearMonth> ListMonthsOf(RatesPublished? file)
    {
        if (file is null)
        {
            return [];
        }

        var daysOfRates = file.Rates.Select(row => DaysTouchedBy(row.Value.Component, row.Value.Days));
        var daysOfComponents = file.Components.Select(row => row.Value.Days);
        return daysOfRates.Concat(daysOfComponents).Distinct().SelectMany(days => days.EachMonth());
    }

    private static Task<List<RatingRequested>> BuildRequestsForMonths(UnitOfWork work, IEnumerable<YearMonth> months)
    {
        List<string> keys = [.. months.Distinct().Select(month => month.Iso())];
        return BuildRequests(work.Session.Query<MonthState>().Where(month => month.MonthKey.IsOneOf(keys)));
    }

    /// <summary>A supply's months stay in one batch, so that a bill never sees half of a change.</summary>
    private static async Task<List<RatingRequested>> BuildRequests(IQueryable<MonthState> months)
    {
        var ids = await months.Select(month => month.Id).ToListAsync();
        var bySupply = ids.Order(StringComparer.Ordinal).Select(MonthState.ParseId).GroupBy(month => month.Supply);

        List<RatingRequested> requests = [];
        foreach (var batch in Batching.KeepingGroupsWhole(bySupply))
        {
            var batchSupplies = batch.Select(month => month.Supply).Distinct();
            var batchMonths = batch.Select(month => month.Month).Distinct();
            requests.Add(new RatingRequested([.. batchSupplies], [.. batchMonths]));
        }

        return requests;
    }

    private static void PublishAll(UnitOfWork work, List<RatingRequested> requests)
    {
        foreach (var request in requests)
        {
            work.Publish(request);
        }
    }
}
