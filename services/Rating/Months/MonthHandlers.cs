using System.Diagnostics.Metrics;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.Pricing;
using Billing.Pricing.Bills;
using Billing.Pricing.Months;
using Billing.Rating.Lists;
using Marten;

namespace Billing.Rating.Months;

/// <summary>Rates months as their inputs arrive, in any order, so that a bill run only has to collect.</summary>
internal sealed class MonthHandlers(PriceListStore copies)
    : IHandler<SuppliesChanged>,
        IHandler<ConsumptionMeasured>,
        IHandler<RatingRequested>
{
    private static readonly Counter<long> Rated = Telemetry.Meter.CreateCounter<long>(
        "billing.months.rated",
        description: "Versions of rated months"
    );

    public async Task Handle(SuppliesChanged message, UnitOfWork work)
    {
        var (lists, supplies) = await Open(work, message.Supplies.Select(each => each.Supply.Id));
        var before = new Dictionary<SupplyId, Supply>(supplies);
        foreach (
            var supply in message
                .Supplies.Select(each => each.Supply)
                .Where(supply => supply.Revision > (supplies.GetValueOrDefault(supply.Id)?.Revision ?? 0))
        )
        {
            supplies[supply.Id] = supply;
            work.Store(new SupplyCopy(supply.Id.ToString(), supply));
        }

        List<string> keys = [.. supplies.Keys.Select(id => id.ToString())];
        var months = await work.Session.Query<MonthState>().Where(month => month.SupplyKey.IsOneOf(keys)).ToListAsync();
        Rate(
            work,
            lists,
            supplies,
            months.Where(month =>
                !Alike(
                    before.GetValueOrDefault(month.Consumption.Supply),
                    supplies[month.Consumption.Supply],
                    month.Consumption.Month
                )
            )
        );
    }

    public async Task Handle(ConsumptionMeasured message, UnitOfWork work)
    {
        var (lists, supplies) = await Open(work, message.Months.Select(month => month.Supply));
        var known = await work.Load<MonthState>(
            message.Months.Select(month => MonthState.IdFor(month.Supply, month.Month))
        );
        var newer = message
            .Months.Select(month => (Id: MonthState.IdFor(month.Supply, month.Month), Month: month))
            .Where(each => each.Month.Version > (known.GetValueOrDefault(each.Id)?.Consumption.Version ?? 0))
            .Select(each =>
                known.TryGetValue(each.Id, out var state)
                    ? state with
                    {
                        Consumption = each.Month,
                    }
                    : new MonthState(each.Id, each.Month)
            )
            .ToList();
        Rate(work, lists, supplies, newer).ForEach(work.Store);
    }

    public async Task Handle(RatingRequested message, UnitOfWork work)
    {
        var (lists, supplies) = await Open(work, message.Supplies);
        var months = (
            await work.Load<MonthState>(message.Supplies.SelectMany(_ => message.Months, MonthState.IdFor))
        ).Values;
        if (message.Proposal is not { } trial)
        {
            Rate(work, lists, supplies, months);
            return;
        }

        var proposed = await copies.With(work, (await work.Session.LoadAsync<ProposalCopy>(trial.FileId))!.Rates);
        work.Publish(
            new RatesTried(
                trial,
                [
                    .. months
                        .Select(month =>
                            Try(month, supplies.GetValueOrDefault(month.Consumption.Supply), lists, proposed)
                        )
                        .OfType<TriedMonth>(),
                ]
            )
        );
    }

    /// <returns>The months that got no new version, and so were not stored.</returns>
    private static List<MonthState> Rate(
        UnitOfWork work,
        PriceLists lists,
        Dictionary<SupplyId, Supply> supplies,
        IEnumerable<MonthState> months
    )
    {
        var (versions, unchanged) = (new List<RatedMonth>(), new List<MonthState>());
        foreach (var month in months)
        {
            if (
                supplies.TryGetValue(month.Consumption.Supply, out var supply)
                && month.Rate(supply, lists) is { } rated
                && month.AfterRating(rated) is { } after
            )
            {
                work.Append(after, [new MonthRated(rated)]);
                versions.Add(rated);
            }
            else
            {
                unchanged.Add(month);
            }
        }

        work.Publish(versions.GroupBy(month => month.Supply), batch => new MonthsRated(batch));
        work.AfterCommit(() =>
            versions.ForEach(month => Rated.Add(1, "outcome", month.Cost is null ? "waiting" : "priced"))
        );
        return unchanged;
    }

    private static TriedMonth? Try(MonthState month, Supply? supply, PriceLists current, PriceLists proposed)
    {
        if (
            supply is null
            || month.Rate(supply, current) is not { } before
            || month.Rate(supply, proposed) is not { } after
            || (before.Cost ?? after.Cost) is null
            || (month.AfterRating(before) ?? month).AfterRating(after) is null
        )
        {
            return null;
        }

        var difference = (before.Cost, after.Cost) is ({ } old, { } now)
            ? MonthTotals.Of(now).Less(MonthTotals.Of(old))
            : null;
        return new TriedMonth(
            supply.Id,
            after.Month,
            difference is null ? null : Round.Cents(difference.Taxable.Sum(item => item.Amount) + difference.Canone)
        );
    }

    /// <summary>
    /// Whether a new revision leaves a month's days and terms as they were. The declared annual kWh plays no part in a
    /// price.
    /// </summary>
    private static bool Alike(Supply? before, Supply now, YearMonth month)
    {
        return before is not null
            && before.DaysIn(month) == now.DaysIn(month)
            && TermsOf(before).SequenceEqual(TermsOf(now));

        List<(DayRange, Terms)> TermsOf(Supply supply) =>
            Runs.Of(
                DayRange.Of(month),
                supply.Terms.Select(terms => terms.From),
                day => supply.TermsOn(day) with { From = default, AnnualKwh = 0 },
                terms => terms
            );
    }

    private async Task<(PriceLists Lists, Dictionary<SupplyId, Supply> Supplies)> Open(
        UnitOfWork work,
        IEnumerable<SupplyId> supplies
    )
    {
        var lists = await copies.LoadCurrent(work);
        List<string> ids = [.. supplies.Select(id => id.ToString())];
        await work.Lock(ids);
        return (
            lists,
            (await work.Load<SupplyCopy>(ids)).Values.ToDictionary(copy => copy.Supply.Id, copy => copy.Supply)
        );
    }
}
