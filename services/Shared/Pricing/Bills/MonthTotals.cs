using System.Text.Json.Serialization;

namespace Billing.Pricing.Bills;

/// <summary>A month's lines, added up by section and by VAT rate: all that a bill needs of them.</summary>
/// <param name="Cost">Sale, network, system and excise: what an instalment stands in for.</param>
/// <param name="Bonuses">The bonus lines, which stay outside an instalment.</param>
public sealed record MonthTotals(
    decimal Kwh,
    decimal EstimatedKwh,
    decimal Sale,
    decimal Network,
    decimal System,
    decimal Excise,
    decimal Bonus,
    decimal Canone,
    IReadOnlyList<Charged> Cost,
    IReadOnlyList<Charged> Bonuses
)
{
    public Energy Wh { get; init; }

    public decimal? PeakKw { get; init; }

    /// <summary>Everything but the canone.</summary>
    [JsonIgnore]
    public IReadOnlyList<Charged> Taxable => Bonuses.Count == 0 ? Cost : Charged.ByRate(Cost.Concat(Bonuses));

    public static MonthTotals Of(MonthCost cost)
    {
        return new MonthTotals(
            cost.Kwh,
            cost.EstimatedKwh,
            Sum(Section.Sale),
            Sum(Section.Network),
            Sum(Section.System),
            Sum(Section.Excise),
            Sum(Section.Bonus),
            Sum(Section.Canone),
            ByRate(section => section is not (Section.Bonus or Section.Canone)),
            ByRate(section => section == Section.Bonus)
        )
        {
            Wh = cost.Metered?.Wh ?? new Energy(0, 0, 0, (long)(cost.Kwh * 1000)),
            PeakKw = cost.Metered?.PeakKw,
        };

        IReadOnlyList<Charged> ByRate(Func<Section, bool> counts) =>
            Charged.ByRate(
                cost.Lines.Where(line => counts(line.Section)).Select(line => new Charged(line.Amount, line.VatRate))
            );

        decimal Sum(Section section) =>
            Round.Cents(cost.Lines.Where(line => line.Section == section).Sum(line => line.Amount));
    }

    /// <summary>The cost with VAT on its sum.</summary>
    public decimal Gross() => Round.Cents(Cost.Sum(item => item.Gross()));

    /// <summary>
    /// What is still to be billed when <paramref name="billed"/> already was. It keeps the month's own VAT rates.
    /// </summary>
    public Difference Less(MonthTotals billed) => new(Charged.Less(Taxable, billed.Taxable), Canone - billed.Canone);
}

/// <summary>An amount before VAT.</summary>
/// <param name="VatRate">Null for an amount outside VAT.</param>
public sealed record Charged(decimal Amount, decimal? VatRate)
{
    public static IReadOnlyList<Charged> ByRate(IEnumerable<Charged> items) =>
        [
            .. items
                .GroupBy(item => item.VatRate)
                .OrderBy(rate => rate.Key)
                .Select(rate => new Charged(rate.Sum(item => item.Amount), rate.Key)),
        ];

    /// <summary>By rate, without those at which nothing is left.</summary>
    public static IReadOnlyList<Charged> Less(IEnumerable<Charged> items, IEnumerable<Charged> taken) =>
        [
            .. ByRate(items.Concat(taken.Select(item => item with { Amount = -item.Amount })))
                .Where(item => item.Amount != 0),
        ];

    public decimal Gross() => Amount + Round.Cents(Amount * (VatRate ?? 0));
}

public sealed record Difference(IReadOnlyList<Charged> Taxable, decimal Canone);
