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
    private const int WhPerKwh = 1000;

    public Energy Wh { get; init; }

    public decimal? PeakKw { get; init; }

    /// <summary>Everything but the canone.</summary>
    [JsonIgnore]
    public IReadOnlyList<Charged> Taxable => Bonuses.Count == 0 ? Cost : Charged.ByRate(Cost.Concat(Bonuses));

    public static MonthTotals Of(MonthCost cost)
    {
        var costLines = cost.Lines.Where(line => line.Section is not (Section.Bonus or Section.Canone));
        var bonusLines = cost.Lines.Where(line => line.Section == Section.Bonus);
        return new MonthTotals(
            cost.Kwh,
            cost.EstimatedKwh,
            SumSection(Section.Sale),
            SumSection(Section.Network),
            SumSection(Section.System),
            SumSection(Section.Excise),
            SumSection(Section.Bonus),
            SumSection(Section.Canone),
            SumByVatRate(costLines),
            SumByVatRate(bonusLines)
        )
        {
            Wh = cost.Metered?.Wh ?? new Energy(0, 0, 0, Unbanded: (long)(cost.Kwh * WhPerKwh)),
            PeakKw = cost.Metered?.PeakKw,
        };

        decimal SumSection(Section section) =>
            Round.Cents(cost.Lines.Where(line => line.Section == section).Sum(line => line.Amount));
    }

    /// <summary>The cost with VAT on its sum.</summary>
    public decimal Gross() => Round.Cents(Cost.Sum(item => item.Gross()));

    /// <summary>
    /// What is still to be billed when <paramref name="billed"/> already was. It keeps the month's own VAT rates.
    /// </summary>
    public Difference Less(MonthTotals billed) => new(Charged.Less(Taxable, billed.Taxable), Canone - billed.Canone);

    private static IReadOnlyList<Charged> SumByVatRate(IEnumerable<Line> lines) =>
        Charged.ByRate(lines.Select(line => new Charged(line.Amount, line.VatRate)));
}

/// <summary>By how much a month's cost differs from what was billed for it.</summary>
public sealed record Difference(IReadOnlyList<Charged> Taxable, decimal Canone);
