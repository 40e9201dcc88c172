namespace Billing.Pricing.Bills;

/// <summary>An amount before VAT.</summary>
/// <param name="VatRate">Null for an amount outside VAT.</param>
public sealed record Charged(decimal Amount, decimal? VatRate)
{
    /// <summary>One sum for each rate, from the lowest. What is outside VAT comes first.</summary>
    public static IReadOnlyList<Charged> ByRate(IEnumerable<Charged> items)
    {
        var rates = items.GroupBy(item => item.VatRate).OrderBy(rate => rate.Key);
        return [.. rates.Select(rate => new Charged(rate.Sum(item => item.Amount), rate.Key))];
    }

    /// <summary>By rate, without those at which nothing is left.</summary>
    public static IReadOnlyList<Charged> Less(IEnumerable<Charged> items, IEnumerable<Charged> taken)
    {
        var negated = taken.Select(item => item with { Amount = -item.Amount });
        var left = ByRate(items.Concat(negated));
        return [.. left.Where(item => item.Amount != 0)];
    }

    public decimal Gross() => Amount + Round.Cents(Amount * (VatRate ?? 0));
}
