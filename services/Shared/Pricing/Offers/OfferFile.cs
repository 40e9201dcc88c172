using System.Text.RegularExpressions;

namespace Billing.Pricing.Offers;

/// <summary>
/// Reads an offer's YAML. Published offers are stored as text, so whatever this once accepted it must always accept.
/// </summary>
public static partial class OfferFile
{
    private static readonly string[] Keys =
    [
        "id",
        "name",
        "supplier",
        "code",
        "energy",
        "charges",
        "pass_through",
        "billing",
        "typical_annual_kwh",
        "plan",
        .. ConditionsFile.Keys,
        "readings",
    ];

    /// <exception cref="YamlMistakeException">The first mistake, with its line.</exception>
    public static Offer Parse(string yaml)
    {
        var file = YamlValue.Parse(yaml).WithKeys(Keys);
        var id = file.Required("id");
        var cycle = ReadCycle(file.Optional("billing"));
        var offer = new Offer(
            ReadId(id),
            file.Required("name").Text(),
            ReadEnergy(file.Required("energy")),
            ReadUnique(file.Optional("charges"), ReadCharge, charge => charge.Name),
            ReadUniqueChoices<PassThrough>(file.Optional("pass_through")),
            cycle
        )
        {
            Supplier = file.Optional("supplier")?.Text(),
            Code = file.Optional("code")?.Text(),
            TypicalAnnualKwh = file.Optional("typical_annual_kwh")?.Number(1, OfferLimits.MostKwh),
            Plan = file.Optional("plan") is { } plan ? ReadPlan(plan, cycle) : null,
            Readings = ReadUnique(file.Optional("readings"), item => item.Text(), text => text),
        };
        return ConditionsFile.AddTo(offer, file);
    }

    private static string ReadId(YamlValue id) =>
        IdShape().IsMatch(id.Text())
            ? id.Text()
            : throw id.Mistake("use up to 64 lower-case letters, digits, dots, dashes and underscores");

    private static Plan ReadPlan(YamlValue plan, BillingCycle cycle) =>
        cycle.EveryMonths == 1 ? PlanFile.Read(plan) : throw plan.Mistake("an instalment plan needs monthly bills");

    private static EnergyPrice ReadEnergy(YamlValue energy)
    {
        energy.WithKeys("bands", "price", "losses", "loss_rates", "f23", "without_curve");
        var bands = energy.Required("bands").Choice<BandScheme>();
        var losses = energy.Optional("losses")?.Choice<LossesAs>() ?? LossesAs.InPrice;
        var price = energy.Required("price");
        var prices = ReadPrices(price, bands);
        if (losses == LossesAs.ExtraKwh && prices.Values.Any(formula => formula.UsesLosses))
        {
            throw price.Mistake(
                "with 'losses: extra-kwh' the price may not use losses too: they would be billed twice"
            );
        }

        return new EnergyPrice(bands, prices)
        {
            Losses = losses,
            LossRates = energy.Optional("loss_rates")?.Map<Voltage, decimal>(rate => rate.Number(0, 0.5m)) ?? [],
            F23 = energy.Optional("f23")?.Choice<F23Rule>() ?? F23Rule.Mean,
            WithoutCurve = energy.Optional("without_curve")?.Choice<WithoutCurve>() ?? WithoutCurve.Bands,
        };
    }

    /// <summary>Either one formula for all of the scheme's bands, or one for each.</summary>
    private static Dictionary<Band, Formula> ReadPrices(YamlValue price, BandScheme scheme)
    {
        Band[] bands = scheme switch
        {
            BandScheme.SingleRate => [Band.F0],
            BandScheme.TwoBands => [Band.F0, Band.F1, Band.F23],
            BandScheme.ThreeBands or BandScheme.Hourly => [Band.F0, Band.F1, Band.F2, Band.F3],
        };
        if (!price.IsMap)
        {
            var formula = ReadFormula(price);
            return bands.ToDictionary(band => band, _ => formula);
        }

        price.WithKeys([.. bands.Select(band => band.Word())]);
        var needsF0 = scheme is BandScheme.SingleRate or BandScheme.Hourly;
        var hasF0 = needsF0 || price.Optional("F0") is not null;
        var pricedBands = bands.Where(band => band != Band.F0 || hasF0);
        return pricedBands.ToDictionary(band => band, band => ReadFormula(price.Required(band.Word())));
    }

    private static Formula ReadFormula(YamlValue price)
    {
        try
        {
            return Formula.Parse(price.Text());
        }
        catch (FormatException e)
        {
            throw price.Mistake($"bad formula: {e.Message}");
        }
    }

    private static Charge ReadCharge(YamlValue charge)
    {
        charge.WithKeys("name", "per", "price", "when");
        return new Charge(
            charge.Required("name").Text(),
            charge.Required("per").Choice<ChargeBasis>(),
            charge.Required("price").Number(-OfferLimits.MostEuros, OfferLimits.MostEuros),
            ReadUniqueChoices<ChargeCondition>(charge.Optional("when"))
        );
    }

    private static BillingCycle ReadCycle(YamlValue? billing)
    {
        var usual = new BillingCycle();
        if (billing is null)
        {
            return usual;
        }

        billing.WithKeys("every_months", "due_days", "late_interest", "passes_on_return_fees");
        return new BillingCycle(
            billing.Optional("every_months")?.Whole(1, 12) ?? usual.EveryMonths,
            billing.Optional("due_days")?.Whole(1, 120) ?? usual.DueDays,
            billing.Optional("late_interest")?.Number(0, 1),
            billing.Optional("passes_on_return_fees")?.Flag() ?? false
        );
    }

    private static List<T> ReadUniqueChoices<T>(YamlValue? list)
        where T : struct, Enum => ReadUnique(list, item => item.Choice<T>(), choice => choice.Word());

    /// <summary>Reads a list that may be left out, and refuses a name that is in it twice.</summary>
    private static List<T> ReadUnique<T>(YamlValue? list, Func<YamlValue, T> read, Func<T, string> nameOf)
    {
        List<T> values = [];
        HashSet<string> names = [];
        foreach (var item in list?.Items() ?? [])
        {
            var value = read(item);
            var name = nameOf(value);
            if (!names.Add(name))
            {
                throw item.Mistake($"'{name}' is listed twice");
            }

            values.Add(value);
        }

        return values;
    }

    [GeneratedRegex("^[a-z0-9][a-z0-9._-]{0,63}$")]
    private static partial Regex IdShape();
}
