using Billing.Pricing.Offers;

namespace Billing.Pdf.Words;

/// <summary>An offer's terms, worded alike on bills, letters and sheets.</summary>
public static class OfferWords
{
    private const string Losses = "perdite";

    public static bool IsIndexed(this Offer offer) => offer.Energy.Prices.Values.Any(price => price.UsesPun);

    public static string? DescribePrices(this Offer offer) =>
        DescribePrices(offer.Energy.Prices.Select(price => (price.Key, price.Value)));

    /// <summary>Bands are named only where their formulas differ.</summary>
    public static string? DescribePrices(IEnumerable<(Band Band, Formula Formula)> prices)
    {
        var bandsByFormula = prices
            .OrderBy(price => price.Band)
            .GroupBy(price => DescribeFormula(price.Formula), price => price.Band.InItalian())
            .ToList();
        if (bandsByFormula is [var allBands])
        {
            return allBands.Key;
        }

        return Italian.JoinGiven("; ", bandsByFormula.Select(bands => $"{string.Join(", ", bands)}: {bands.Key}"));
    }

    /// <summary>A charge's price, its unit, and the conditions on which it applies.</summary>
    public static string DescribePrice(this Charge charge)
    {
        var price = $"{charge.Price.AsPrice()} €/{DescribeUnit(charge.Per)}";
        var conditions = Italian.JoinGiven(" e ", charge.When.Select(DescribeCondition));
        return conditions is null ? price : $"{price}, con {conditions}";
    }

    /// <summary>What the energy's formula leaves unsaid about losses.</summary>
    public static string? DescribeLosses(this EnergyPrice energy)
    {
        var howBilled = energy.Losses switch
        {
            LossesAs.InPrice => null,
            LossesAs.ExtraKwh => "fatturate come kWh aggiuntivi",
        };
        var rates = energy
            .LossRates.OrderBy(rate => rate.Key)
            .Select(rate => $"{rate.Value.AsPercent()} in {rate.Key.InItalian()}");
        return Italian.JoinGiven("; ", [howBilled, .. rates]);
    }

    /// <summary>For a document that, unlike a bill, does not show the value that the losses take.</summary>
    public static string? ExplainLosses(this Offer offer)
    {
        var energy = offer.Energy;
        var isInFormula = offer.DescribePrices()?.Contains(Losses, StringComparison.Ordinal) == true;
        var isRegulated = energy.LossRates.Count == 0 && (isInFormula || energy.Losses == LossesAs.ExtraKwh);
        var source = isRegulated ? "nella misura fissata dall’Autorità" : null;
        return Italian.JoinGiven(", ", energy.DescribeLosses(), source);
    }

    public static string? InItalian(this IEnumerable<Charge> charges) =>
        Italian.JoinGiven("; ", charges.Select(charge => $"{charge.Name}: {charge.DescribePrice()}"));

    public static string? InItalian(this IEnumerable<PassThrough> items) =>
        Italian.JoinGiven(", ", items.Select(item => ItalianNames.Component(item.Word().ToUpperInvariant())));

    public static string InItalian(this BillingCycle cycle)
    {
        var howOften = cycle.EveryMonths == 1 ? "ogni mese" : $"ogni {cycle.EveryMonths} mesi";
        return $"{howOften}, da pagare entro {cycle.DueDays} giorni";
    }

    public static string InItalian(this Renewal renewal)
    {
        if (renewal.Months is not { } months)
        {
            return "senza scadenza";
        }

        var afterwards = renewal.ExtendMonths is { } extension
            ? $"con proroghe di {Italian.MonthCount(extension)}"
            : "poi fino a nuova comunicazione";
        return $"{Italian.MonthCount(months)}, {afterwards}";
    }

    public static string InItalian(this Plan plan) =>
        plan.Kind switch
        {
            PlanKind.RataFissa => "rata mensile fissa, aggiornata ogni anno",
            PlanKind.Conguaglio => DescribeConguaglio(plan),
        };

    /// <returns>Null for a plan whose instalment does not come from a table.</returns>
    public static string? DescribeTiers(this Plan plan) => Italian.JoinGiven("; ", plan.Tiers.Select(DescribeTier));

    public static string InItalian(this Guarantees guarantees) =>
        $"l’anno seguente si addebita la parte del loro prezzo medio che supera {guarantees.Threshold.AsPrice()} €/kWh";

    /// <returns>Null if the offer charges none.</returns>
    public static string? DescribeLateInterest(this BillingCycle cycle) =>
        cycle.LateInterest is { } rate ? $"{rate.AsPercent()} all’anno" : null;

    public static string InItalian(this Deposit deposit)
    {
        var amount = deposit.PerKw is { } perKw
            ? $"{perKw.AsEuro()} per kW"
            : $"pari alla spesa di {Italian.MonthCount(deposit.Months ?? 0)}";
        string?[] parts =
        [
            amount,
            deposit.PerKwWithBonus is { } reduced ? $"{reduced.AsEuro()} con il bonus sociale" : null,
            deposit.FromKw > 0 ? $"da {deposit.FromKw.AsKw()}" : null,
            deposit.UnlessDirectDebit ? "non dovuto con la domiciliazione" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    private static string DescribeConguaglio(Plan plan)
    {
        string?[] parts =
        [
            "rata mensile per scaglione di consumo, con conguaglio annuale",
            plan.Parts > 1 ? $"se a debito, si paga in {plan.Parts} quote" : null,
            plan.WaiveUpTo > 0 ? $"un debito fino a {plan.WaiveUpTo.AsEuro()} è annullato" : null,
        ];
        return string.Join("; ", parts.OfType<string>());
    }

    private static string DescribeTier(Tier tier)
    {
        var instalment = $"fino a {tier.UpToKwh.AsKwh()} all’anno: {tier.Resident.AsEuro()}";
        return tier.NonResident == tier.Resident
            ? instalment
            : $"{instalment} (non residenti {tier.NonResident.AsEuro()})";
    }

    private static string DescribeFormula(Formula formula)
    {
        var italian = formula.Written("PUN", Losses).Replace('.', ',').Replace('*', '×');
        return $"{italian} €/kWh";
    }

    private static string DescribeUnit(ChargeBasis basis) =>
        basis switch
        {
            ChargeBasis.Year => "anno",
            ChargeBasis.Month => "mese",
            ChargeBasis.Day => "giorno",
            ChargeBasis.Kwh => "kWh",
            ChargeBasis.KwYear => "kW/anno",
        };

    private static string DescribeCondition(ChargeCondition condition) =>
        condition switch
        {
            ChargeCondition.Email => Delivery.Email.InItalian(),
            ChargeCondition.DirectDebit => "domiciliazione",
        };
}
