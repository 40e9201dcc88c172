using System.Diagnostics.Metrics;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.Pricing.Months;
using Billing.Rating.Lists;
using Marten;

namespace Billing.Rating.Months;

/// <summary>Rates months as their inputs arrive, in any order, so that a bill run only has to collect.</summary>
internal sealed class MonthHandlers(PriceListStore priceLists)
    : IHandler<SuppliesChanged>,
        IHandler<ConsumptionMeasured>,
        IHandler<RatingRequested>
{
    private static readonly Counter<long> RatedCounter = Telemetry.Meter.CreateCounter<long>(
        "billing.months.rated",
        description: "Versions of rated months"
    );

    public async Task Handle(SuppliesChanged message, UnitOfWork work)
    {
        var arrived = message.Supplies.Select(contract => contract.Supply).ToList();
        var inputs = await LockAndLoad(work, arrived.Select(supply => supply.Id));
        var supplies = inputs.Supplies;
        var suppliesBefore = new Dictionary<SupplyId, Supply>(supplies);
        foreach (var supply in arrived)
        {
            var knownRevision = supplies.GetValueOrDefault(supply.Id)?.Revision ?? 0;
            if (supply.Revision > knownRevision)
            {
                supplies[supply.Id] = supply;
                work.Store(new SupplyCopy(supply.Id.ToString(), supply));
            }
        }

        List<string> keys = [.. supplies.Keys.Select(id => id.ToString())];
        var months = await work.Session.Query<MonthState>().Where(month => month.SupplyKey.IsOneOf(keys)).ToListAsync();
        RateMonths(work, inputs, months.Where(IsChanged));

        bool IsChanged(MonthState month)
        {
            var id = month.Consumption.Supply;
            return SupplyRevisions.ChangesMonth(
                suppliesBefore.GetValueOrDefault(id),
                supplies[id],
                month.Consumption.Month
            );
        }
    }

    public async Task Handle(ConsumptionMeasured message, UnitOfWork work)
    {
        var inputs = await LockAndLoad(work, message.Months.Select(month => month.Supply));
        var known = await work.Load<MonthState>(
            message.Months.Select(month => MonthState.IdFor(month.Supply, month.Month))
        );

        List<MonthState> remeasured = [];
        foreach (var consumption in message.Months)
        {
            var id = MonthState.IdFor(consumption.Supply, consumption.Month);
            var state = known.GetValueOrDefault(id);
            var knownVersion = state?.Consumption.Version ?? 0;
            if (consumption.Version > knownVersion)
            {
                remeasured.Add(
                    state is null ? new MonthState(id, consumption) : state with { Consumption = consumption }
                );
            }
        }

        // A month that gets no new version must still keep its new consumption.
        var notStored = RateMonths(work, inputs, remeasured);
        foreach (var month in notStored)
        {
            work.Store(month);
        }
    }

    public async Task Handle(RatingRequested message, UnitOfWork work)
    {
        var inputs = await LockAndLoad(work, message.Supplies);
        var ids = message.Supplies.SelectMany(_ => message.Months, MonthState.IdFor);
        var months = (await work.Load<MonthState>(ids)).Values;
        if (message.Proposal is { } part)
        {
            await TryProposal(work, part, inputs, months);
        }
        else
        {
            RateMonths(work, inputs, months);
        }
    }

    /// <summary>Stores and publishes a new version of each month whose figures have changed.</summary>
    /// <returns>The months that got no new version, and so were not stored.</returns>
    private static List<MonthState> RateMonths(UnitOfWork work, RatingInputs inputs, IEnumerable<MonthState> months)
    {
        List<RatedMonth> newVersions = [];
        List<MonthState> notStored = [];
        foreach (var month in months)
        {
            var rated = inputs.FindSupply(month) is { } supply ? month.Rate(supply, inputs.Lists) : null;
            if (rated is not null && month.AfterRating(rated) is { } changed)
            {
                work.Append(changed, [new MonthRated(rated)]);
                newVersions.Add(rated);
            }
            else
            {
                notStored.Add(month);
            }
        }

        work.Publish(newVersions.GroupBy(month => month.Supply), batch => new MonthsRated(batch));
        work.AfterCommit(() => Count(newVersions));
        return notStored;
    }

    private static void Count(List<RatedMonth> newVersions)
    {
        foreach (var month in newVersions)
        {
            RatedCounter.Add(1, "outcome", month.Cost is null ? "waiting" : "priced");
        }
    }

    private async Task TryProposal(UnitOfWork work, TrialPart part, RatingInputs inputs, IEnumerable<MonthState> months)
    {
        var proposal = await work.Session.LoadAsync<ProposalCopy>(part.FileId)
            ?? throw new InvalidOperationException($"The proposal {part.FileId} is not stored.");
        var trial = new RateTrial(inputs.Lists, await priceLists.LoadWithProposal(work, proposal.Rates));

        List<TriedMonth> changed = [];
        foreach (var month in months)
        {
            if (inputs.FindSupply(month) is { } supply && trial.Try(month, supply) is { } tried)
            {
                changed.Add(tried);
            }
        }

        work.Publish(new RatesTried(part, changed));
    }

    /// <summary>The lists' shared lock comes first, and then the supplies' own.</summary>
    private async Task<RatingInputs> LockAndLoad(UnitOfWork work, IEnumerable<SupplyId> supplies)
    {
        var lists = await priceLists.LoadCurrent(work);
        List<string> ids = [.. supplies.Select(id => id.ToString())];
        await work.Lock(ids);
        var copies = await work.Load<SupplyCopy>(ids);
        return new RatingInputs(lists, copies.Values.ToDictionary(copy => copy.Supply.Id, copy => copy.Supply));
    }

    private sealed record RatingInputs(PriceLists Lists, Dictionary<SupplyId, Supply> Supplies)
    {
        /// <returns>Null if the consumption came before its supply.</returns>
        public Supply? FindSupply(MonthState month) => Supplies.GetValueOrDefault(month.Consumption.Supply);
    }
}
