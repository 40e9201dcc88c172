using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;
using Billing.Rating.Lists;
using Billing.Rating.Months;

namespace Billing.Rating.Offers;

/// <summary>Prices one batch of supplies under the offer that is being tried, and adds them to the trial.</summary>
internal sealed class OfferTrialHandler(PriceListStore priceLists) : IHandler<OfferTrialRequested>
{
    public async Task Handle(OfferTrialRequested message, UnitOfWork work)
    {
        var lists = await priceLists.LoadCurrent(work);
        await work.Lock($"trial/{message.Trial}");
        var trial = await work.Session.LoadAsync<OfferTrial>(message.Trial)
            ?? throw new InvalidOperationException($"The trial {message.Trial} is not stored.");
        var offer = OfferFile.Parse(trial.Yaml);
        var consumption = await LoadConsumption(work, message.Supplies, trial.Days);
        var copies = await work.Load<SupplyCopy>(message.Supplies.Select(id => id.ToString()));

        List<Comparison> results = [];
        foreach (var supply in copies.Values.Select(copy => copy.Supply))
        {
            if (consumption.Contains(supply.Id) && trial.Includes(supply, offer))
            {
                results.Add(Comparison.Of(supply, consumption[supply.Id], offer, lists));
            }
        }

        var triedSupplies = results.Select(result => new TriedSupply($"{trial.Id}/{result.Supply}", trial.Id, result));
        work.Session.Store<TriedSupply>(triedSupplies);
        work.Session.Store(trial.WithResults(message.Supplies.Count, results));
    }

    private static async Task<ILookup<SupplyId, MonthConsumption>> LoadConsumption(
        UnitOfWork work,
        IEnumerable<SupplyId> supplies,
        DayRange days
    )
    {
        var ids = supplies.SelectMany(_ => days.EachMonth(), MonthState.IdFor);
        var months = await work.Load<MonthState>(ids);
        return months.Values.Select(month => month.Consumption).ToLookup(consumption => consumption.Supply);
    }
}
