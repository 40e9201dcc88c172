using System.Text.RegularExpressions;

namespace Billing.Pricing.Offers;

/// <summary>
/// Reads an offer's YAML. Published offers are stored as text, so whatever this once accepted it must always accept.
/// </summary>
public static partial class OfferFile
{
    /// <exception cref="YamlMistakeException">The first mistake, with its line.</exception>
    public static Offer Parse(string yaml)
    {
        var file = YamlValue
            .Parse(yaml)
            .WithKeys([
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
            ]);
        var id = file.Required("id");
        var (cycle, plan) = (ReadCycle(file.Optional("billing")), file.Optional("plan"));
        var offer = new Offer(
            IdShape().IsMatch(id.Text())
                ? id.Text()
                : throw id.Mistake("use up to 64 lower-case letters, digits, dots, dashes and underscores"),
            file.Required("name").Text(),
            ReadEnergy(file.Required("energy")),
            Distinct(file.Optional("charges"), ReadCharge, charge => charge.Name),
            Distinct(file.Optional("pass_through"), item => item.Choice<PassThrough>(), item => item.Word()),
            cycle
        )
        {
            Supplier = file.Optional("supplier")?.Text(),
            Code = file.Optional("code")?.Text(),
            TypicalAnnualKwh = file.Optional("typical_annual_kwh")?.Number(1, 1_000_000_000),
            Plan =
                plan is null ? null
                : cycle.EveryMonths == 1 ? PlanFile.Read(plan)
                : throw plan.Mistake("an instalment plan needs monthly bills"),
            Readings = Distinct(file.Optional("readings"), item => item.Text(), text => text),
        };
        return ConditionsFile.Add(offer, file);
    }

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

    private static Dictionary<Band, Formula> ReadPrices(YamlValue price, BandScheme scheme)
    {
        Band[] bands = scheme switch
        {
            BandScheme.SingleRate => [Band.F0],
            BandScheme.TwoBands => [Band.F0, Band.F1, Band.F23],
            _ => [Band.F0, Band.F1, Band.F2, Band.F3],
        };
        if (!price.IsMap)
        {
            var formula = ReadFormula(price);
            return bands.ToDictionary(band => band, _ => formula);
        }

        price.WithKeys([.. bands.Select(band => band.Word())]);
        var needsF0 = scheme is BandScheme.SingleRate or BandScheme.Hourly || price.Optional("F0") is not null;
        return bands
            .Where(band => band != Band.F0 || needsF0)
            .ToDictionary(band => band, band => ReadFormula(price.Required(band.Word())));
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

    private static Charge ReadCharge(YamlValue charge) =>
        new(
            charge.WithKeys("name", "per", "price", "when").Required("name").Text(),
            charge.Required("per").Choice<ChargeBasis>(),
            charge.Required("price").Number(-1_000_000, 1_000_000),
            Distinct(charge.Optional("when"), item => item.Choice<ChargeCondition>(), item => item.Word())
        );

    private static BillingCycle ReadCycle(YamlValue? billing)
    {
        var usual = new BillingCycle();
        billing?.WithKeys("every_months", "due_days", "late_interest", "passes_on_return_fees");
        return new BillingCycle(
            billing?.Optional("every_months")?.Whole(1, 12) ?? usual.EveryMonths,
            billing?.Optional("due_days")?.Whole(1, 120) ?? usual.DueDays,
            billing?.Optional("late_interest")?.Number(0, 1),
            billing?.Optional("passes_on_return_fees")?.Flag() ?? false
        );
    }

    private static List<T> Distinct<T>(YamlValue? list, Func<YamlValue, T> read, Func<T, string> name)
    {
        var seen = new HashSet<string>();
        return
        [
            .. (list?.Items() ?? []).Select(item =>
                read(item) is var value && seen.Add(name(value))
                    ? value
                    : throw item.Mistake($"'{name(value)}' is listed twice")
            ),
        ];
    }

    [GeneratedRegex("^[a-z0-9][a-z0-9._-]{0,63}$")]
    private static partial Regex IdShape();
}
