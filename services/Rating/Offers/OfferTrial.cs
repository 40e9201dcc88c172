using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;
using Billing.Rating.Lists;
using Billing.Rating.Months;
using Marten;

namespace Billing.Rating.Offers;

/// <summary>An offer that is being tried on the portfolio's last twelve months. Nothing of it reaches a bill.</summary>
/// <param name="OnOffer">If set, only the supplies now on that offer are tried.</param>
/// <param name="Pending">How many supplies are still to be looked at.</param>
internal sealed record OfferTrial(string Id, string Yaml, string? OnOffer, YearMonth First, YearMonth Last, int Pending)
    : IDocument
{
    public static string StreamPrefix => "trial";

    public int PayMore { get; init; }

    public int PayLess { get; init; }

    public int PaySame { get; init; }

    /// <summary>Months that are left out, since they lack an input under one offer or the other.</summary>
    public int MonthsLeftOut { get; init; }

    /// <summary>The sale section, in EUR before VAT, as rated and as it would be.</summary>
    public decimal RevenueBefore { get; init; }

    public decimal RevenueAfter { get; init; }

    public decimal RevenueChange => RevenueAfter - RevenueBefore;

    public bool Complete => Pending == 0;

    public static void Register(StoreOptions store)
    {
        store.Document<OfferTrial>();
        store.Document<TriedSupply>().Index(tried => tried.Trial);
    }

    public OfferTrial WithResults(int lookedAt, IReadOnlyList<Comparison> results) =>
        this with
        {
            Pending = Pending - lookedAt,
            PayMore = PayMore + results.Count(result => result.Change > 0),
            PayLess = PayLess + results.Count(result => result.Change < 0),
            PaySame = PaySame + results.Count(result => result is { Change: 0, Months: > 0 }),
            MonthsLeftOut = MonthsLeftOut + results.Sum(result => result.MonthsLeftOut),
            RevenueBefore = RevenueBefore + results.Sum(result => result.SaleBefore),
            RevenueAfter = RevenueAfter + results.Sum(result => result.SaleAfter),
        };
}

internal sealed record TriedSupply(string Id, string Trial, Comparison Comparison) : IDocument
{
    public static string StreamPrefix => "tried";
}

internal sealed class OfferTrialHandler(PriceListStore copies) : IHandler<OfferTrialRequested>
{
    public async Task Handle(OfferTrialRequested message, UnitOfWork work)
    {
        var lists = await copies.LoadCurrent(work);
        await work.Lock($"trial/{message.Trial}");
        var trial = (await work.Session.LoadAsync<OfferTrial>(message.Trial))!;
        var (offer, days) = (
            OfferFile.Parse(trial.Yaml),
            new DayRange(trial.First.OnDayOfMonth(1), DayRange.Of(trial.Last).To)
        );
        var months = (
            await work.Load<MonthState>(message.Supplies.SelectMany(_ => days.EachMonth(), MonthState.IdFor))
        ).Values.ToLookup(month => month.Consumption.Supply, month => month.Consumption);

        List<Comparison> results =
        [
            .. (await work.Load<SupplyCopy>(message.Supplies.Select(id => id.ToString())))
                .Values.Select(copy => copy.Supply)
                .Where(supply =>
                    months.Contains(supply.Id)
                    && Comparison.Concerns(offer, supply, days.To)
                    && (trial.OnOffer is null || supply.TermsOn(days.To).Offer.Id == trial.OnOffer)
                )
                .Select(supply => Comparison.Of(supply, months[supply.Id], offer, lists)),
        ];
        work.Session.Store<TriedSupply>(
            results.Select(result => new TriedSupply($"{trial.Id}/{result.Supply}", trial.Id, result))
        );
        work.Session.Store(trial.WithResults(message.Supplies.Count, results));
    }
}
