using Billing.Pricing.Offers;

namespace Billing.Pdf.Words;

/// <summary>An offer's terms, worded alike on bills, letters and sheets.</summary>
public static class OfferWords
{
    public static bool IsIndexed(this Offer offer) => offer.Energy.Prices.Values.Any(price => price.UsesPun);

    public static string? Prices(this Offer offer) =>
        Prices(offer.Energy.Prices.Select(price => (price.Key, price.Value)));

    /// <summary>Bands are named only where their formulas differ.</summary>
    public static string? Prices(IEnumerable<(Band Band, Formula Formula)> prices)
    {
        var alike = prices
            .OrderBy(price => price.Band)
            .GroupBy(
                price => price.Formula.Written("PUN", "perdite").Replace('.', ',').Replace('*', '×'),
                price => price.Band.InItalian()
            )
            .ToList();
        return Italian.JoinGiven(
            "; ",
            alike.Select(bands =>
                alike.Count == 1 ? $"{bands.Key} €/kWh" : $"{string.Join(", ", bands)}: {bands.Key} €/kWh"
            )
        );
    }

    public static string Price(this Charge charge)
    {
        var unit = charge.Per switch
        {
            ChargeBasis.Year => "anno",
            ChargeBasis.Month => "mese",
            ChargeBasis.Day => "giorno",
            ChargeBasis.Kwh => "kWh",
            _ => "kW/anno",
        };
        var conditions = Italian.JoinGiven(
            " e ",
            charge.When.Select(condition =>
                condition == ChargeCondition.Email ? Delivery.Email.InItalian() : "domiciliazione"
            )
        );
        return $"{charge.Price.AsPrice()} €/{unit}{(conditions is null ? "" : $", con {conditions}")}";
    }

    public static string? InItalian(this IEnumerable<Charge> charges) =>
        Italian.JoinGiven("; ", charges.Select(charge => $"{charge.Name}: {charge.Price()}"));

    public static string? InItalian(this IEnumerable<PassThrough> items) =>
        Italian.JoinGiven(", ", items.Select(item => ItalianNames.Component(item.Word().ToUpperInvariant())));

    public static string InItalian(this BillingCycle cycle) =>
        $"{(cycle.EveryMonths == 1 ? "ogni mese" : $"ogni {cycle.EveryMonths} mesi")}, da pagare entro {cycle.DueDays} giorni";

    public static string InItalian(this Renewal renewal) =>
        renewal.Months is not { } months
            ? "senza scadenza"
            : Italian.MonthCount(months)
                + (
                    renewal.ExtendMonths is { } more
                        ? $", con proroghe di {Italian.MonthCount(more)}"
                        : ", poi fino a nuova comunicazione"
                );

    public static string InItalian(this Plan plan) =>
        plan.Kind == PlanKind.RataFissa
            ? "rata mensile fissa, aggiornata ogni anno"
            : "rata mensile per scaglione di consumo, con conguaglio annuale";

    public static string InItalian(this Deposit deposit) =>
        Italian.JoinGiven(
            ", ",
            deposit.PerKw is { } perKw
                ? $"{perKw.AsEuro()} per kW"
                : $"pari alla spesa di {Italian.MonthCount(deposit.Months ?? 0)}",
            deposit.PerKwWithBonus is { } reduced ? $"{reduced.AsEuro()} con il bonus sociale" : null,
            deposit.FromKw > 0 ? $"da {deposit.FromKw.AsNumber()} kW" : null,
            deposit.UnlessDirectDebit ? "non dovuto con la domiciliazione" : null
        )!;

    /// <summary>What the energy's formula leaves unsaid about losses.</summary>
    public static string? Losses(this EnergyPrice energy) =>
        Italian.JoinGiven(
            "; ",
            [
                energy.Losses == LossesAs.ExtraKwh ? "fatturate come kWh aggiuntivi" : null,
                .. energy
                    .LossRates.OrderBy(rate => rate.Key)
                    .Select(rate => $"{rate.Value.AsPercent()} in {rate.Key.InItalian()}"),
            ]
        );
}
