namespace Billing.Pricing.Bills;

/// <summary>A month's lines, added up by section and by VAT rate: all that a bill needs of them.</summary>
/// <param name="Taxable">Everything but the canone.</param>
public sealed record MonthTotals(
    decimal Kwh, decimal EstimatedKwh, decimal Sale, decimal Network, decimal System, decimal Excise, decimal Bonus, decimal Canone, IReadOnlyList<Charged> Taxable)
{
    public static MonthTotals Of(MonthCost cost)
    {
        return new MonthTotals(
            cost.Kwh, cost.EstimatedKwh, Sum(Section.Sale), Sum(Section.Network), Sum(Section.System), Sum(Section.Excise), Sum(Section.Bonus), Sum(Section.Canone),
            Charged.ByRate(cost.Lines.Where(line => line.Section != Section.Canone).Select(line => new Charged(line.Amount, line.VatRate))));

        decimal Sum(Section section) => Round.Cents(cost.Lines.Where(line => line.Section == section).Sum(line => line.Amount));
    }

    /// <summary>What is still to be billed when <paramref name="billed"/> already was. It keeps the month's own VAT rates.</summary>
    public Difference Less(MonthTotals billed) => new(
        [.. Charged.ByRate(Taxable.Concat(billed.Taxable.Select(item => item with { Amount = -item.Amount }))).Where(item => item.Amount != 0)],
        Canone - billed.Canone);
}

/// <summary>An amount before VAT.</summary>
/// <param name="VatRate">Null for an amount outside VAT.</param>
public sealed record Charged(decimal Amount, decimal? VatRate)
{
    public static IReadOnlyList<Charged> ByRate(IEnumerable<Charged> items) =>
        [.. items.GroupBy(item => item.VatRate).OrderBy(rate => rate.Key).Select(rate => new Charged(rate.Sum(item => item.Amount), rate.Key))];
}

public sealed record Difference(IReadOnlyList<Charged> Taxable, decimal Canone);
