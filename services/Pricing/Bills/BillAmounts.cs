namespace Billing.Pricing.Bills;

public sealed record VatLine(decimal Rate, decimal Taxable, decimal Vat);

/// <summary>The sums of one bill. <see cref="Total"/> is the sum of the amounts from <see cref="Sale"/> to <see cref="Vat"/>.</summary>
public record BillAmounts
{
    public decimal Kwh { get; init; }

    public decimal EstimatedKwh { get; init; }

    public decimal Sale { get; init; }

    public decimal Network { get; init; }

    public decimal System { get; init; }

    public decimal Excise { get; init; }

    public decimal Bonus { get; init; }

    public decimal Recalculations { get; init; }

    public decimal Other { get; init; }

    public decimal Vat { get; init; }

    public decimal Total { get; init; }

    public decimal Canone { get; init; }

    public decimal CreditBroughtForward { get; init; }

    public decimal Due { get; init; }

    public decimal CreditLeft { get; init; }

    public IReadOnlyList<VatLine> VatLines { get; init; } = [];

    /// <param name="months">Those that the bill shows for the first time.</param>
    /// <param name="recalculated">The changes to months that earlier bills showed.</param>
    /// <param name="other">One-off items, inside or outside VAT.</param>
    public static BillAmounts Of(IReadOnlyList<MonthTotals> months, IReadOnlyList<Difference> recalculated, IReadOnlyList<Charged> other, decimal credit)
    {
        var differences = recalculated.SelectMany(difference => difference.Taxable).ToList();
        var byRate = Charged.ByRate(months.SelectMany(month => month.Taxable).Concat(differences).Concat(other));
        List<VatLine> vat = [.. byRate.Where(item => item.VatRate is not null)
            .Select(item => new VatLine(item.VatRate!.Value, item.Amount, Round.Cents(item.Amount * item.VatRate.Value)))];
        var total = Round.Cents(byRate.Sum(item => item.Amount) + vat.Sum(line => line.Vat));
        var canone = Sum(month => month.Canone) + recalculated.Sum(difference => difference.Canone);
        return new BillAmounts
        {
            Kwh = months.Sum(month => month.Kwh),
            EstimatedKwh = months.Sum(month => month.EstimatedKwh),
            Sale = Sum(month => month.Sale),
            Network = Sum(month => month.Network),
            System = Sum(month => month.System),
            Excise = Sum(month => month.Excise),
            Bonus = Sum(month => month.Bonus),
            Recalculations = Round.Cents(differences.Sum(item => item.Amount)),
            Other = Round.Cents(other.Sum(item => item.Amount)),
            Vat = Round.Cents(vat.Sum(line => line.Vat)),
            Total = total,
            Canone = canone,
            CreditBroughtForward = Round.Cents(credit),
            Due = Round.Cents(Math.Max(0, total + canone - credit)),
            CreditLeft = Round.Cents(Math.Max(0, credit - total - canone)),
            VatLines = vat,
        };

        decimal Sum(Func<MonthTotals, decimal> section) => Round.Cents(months.Sum(section));
    }
}
