using Billing.Pricing.Offers;

namespace Billing.Papers.Words;

/// <summary>An offer's terms, worded alike on bills, letters and sheets.</summary>
public static class OfferWords
{
    public static bool IsIndexed(this Offer offer) => offer.Energy.Prices.Values.Any(price => price.UsesPun);

    public static string? Prices(this Offer offer) => Prices(offer.Energy.Prices.Select(price => (price.Key, price.Value)));

    /// <summary>Bands are named only where their formulas differ.</summary>
    public static string? Prices(IEnumerable<(Band Band, Formula Formula)> prices)
    {
        var alike = prices.OrderBy(price => price.Band).GroupBy(price => price.Formula.Written("PUN", "perdite").Replace('.', ',').Replace('*', '×'), price => price.Band.Name()).ToList();
        return Italian.Joined("; ", alike.Select(bands => alike.Count == 1 ? $"{bands.Key} €/kWh" : $"{string.Join(", ", bands)}: {bands.Key} €/kWh"));
    }

    public static string Price(this Charge charge)
    {
        var unit = charge.Per switch { ChargeBasis.Year => "anno", ChargeBasis.Month => "mese", ChargeBasis.Day => "giorno", ChargeBasis.Kwh => "kWh", _ => "kW/anno" };
        var conditions = Italian.Joined(" e ", charge.When.Select(condition => condition == ChargeCondition.Email ? Delivery.Email.Name() : "domiciliazione"));
        return $"{charge.Price.Price()} €/{unit}{(conditions is null ? "" : $", con {conditions}")}";
    }

    public static string? Written(this IEnumerable<Charge> charges) => Italian.Joined("; ", charges.Select(charge => $"{charge.Name}: {charge.Price()}"));

    public static string? Written(this IEnumerable<PassThrough> items) => Italian.Joined(", ", items.Select(item => Names.Component(item.Word().ToUpperInvariant())));

    public static string Written(this BillingCycle cycle) => $"{(cycle.EveryMonths == 1 ? "ogni mese" : $"ogni {cycle.EveryMonths} mesi")}, da pagare entro {cycle.DueDays} giorni";

    public static string Written(this Renewal renewal) => renewal.Months is not { } months ? "senza scadenza"
        : Italian.MonthCount(months) + (renewal.ExtendMonths is { } more ? $", con proroghe di {Italian.MonthCount(more)}" : ", poi fino a nuova comunicazione");

    public static string Written(this Plan plan) => plan.Kind == PlanKind.RataFissa ? "rata mensile fissa, aggiornata ogni anno" : "rata mensile per scaglione di consumo, con conguaglio annuale";

    public static string Written(this Deposit deposit) => Italian.Joined(
        ", ",
        deposit.PerKw is { } perKw ? $"{perKw.Euro()} per kW" : $"pari alla spesa di {Italian.MonthCount(deposit.Months ?? 0)}",
        deposit.PerKwWithBonus is { } reduced ? $"{reduced.Euro()} con il bonus sociale" : null,
        deposit.FromKw > 0 ? $"da {deposit.FromKw.Number()} kW" : null,
        deposit.UnlessDirectDebit ? "non dovuto con la domiciliazione" : null)!;

    /// <summary>What the energy's formula leaves unsaid about losses.</summary>
    public static string? Losses(this EnergyPrice energy) => Italian.Joined(
        "; ", [energy.Losses == LossesAs.ExtraKwh ? "fatturate come kWh aggiuntivi" : null, .. energy.LossRates.OrderBy(rate => rate.Key).Select(rate => $"{rate.Value.Percent()} in {rate.Key.Name()}")]);
}
