namespace Billing.Pricing.Bills;

public sealed record VatLine(decimal Rate, decimal Taxable, decimal Vat);

/// <summary>What a bill must come to when an instalment plan stands in for some of its months.</summary>
/// <param name="Gross">The instalment, settlements and their parts, with VAT and any canone that they include.</param>
/// <param name="Covered">
/// The amounts on the bill that the plan stands in for. The rest is billed on top, with VAT on its sum.
/// </param>
/// <param name="CoveredCanone">The canone on the bill that is inside the plan's amounts.</param>
public sealed record Agreed(decimal Gross, decimal VatRate, IReadOnlyList<Charged> Covered, decimal CoveredCanone);

/// <summary>
/// The sums of one bill. <see cref="Total"/> is the sum of the amounts from <see cref="Sale"/> to <see cref="Vat"/>.
/// </summary>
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

    /// <summary>Brings a bill on an instalment plan to the agreed amount.</summary>
    public decimal OfferAdjustment { get; init; }

    public decimal Vat { get; init; }

    public decimal Total { get; init; }

    public decimal Canone { get; init; }

    public decimal CreditBroughtForward { get; init; }

    public decimal Due { get; init; }

    public decimal CreditLeft { get; init; }

    public IReadOnlyList<VatLine> VatLines { get; init; } = [];

    /// <summary><see cref="OfferAdjustment"/> by VAT rate.</summary>
    public IReadOnlyList<Charged> Adjustments { get; init; } = [];

    /// <param name="months">Those that the bill shows for the first time.</param>
    /// <param name="recalculated">The changes to months that earlier bills showed.</param>
    /// <param name="other">One-off items, inside or outside VAT.</param>
    public static BillAmounts Of(
        IReadOnlyList<MonthTotals> months,
        IReadOnlyList<Difference> recalculated,
        IReadOnlyList<Charged> other,
        decimal credit,
        Agreed? agreed = null
    )
    {
        var differences = recalculated.SelectMany(difference => difference.Taxable).ToList();
        var shown = Charged.ByRate(months.SelectMany(month => month.Taxable).Concat(differences).Concat(other));
        var onTop = agreed is null ? shown : Charged.Less(shown, agreed.Covered);
        List<VatLine> vat =
        [
            .. onTop
                .Where(item => item.VatRate is not null && item.VatRate != agreed?.VatRate)
                .Select(item => new VatLine(item.VatRate!.Value, item.Amount, item.Gross() - item.Amount)),
        ];
        if (agreed is not null)
        {
            // The gross sum is what was agreed, to the cent, so here VAT is the rest.
            var gross =
                agreed.Gross
                - agreed.CoveredCanone
                + onTop.Where(item => item.VatRate == agreed.VatRate).Sum(item => item.Gross());
            var taxable = Round.Cents(gross / (1 + agreed.VatRate));
            vat.Add(new VatLine(agreed.VatRate, taxable, gross - taxable));
        }

        var adjustments = Charged.Less(
            vat.Select(line => new Charged(line.Taxable, line.Rate)),
            shown.Where(item => item.VatRate is not null)
        );
        var total = Round.Cents(shown.Concat(adjustments).Sum(item => item.Amount) + vat.Sum(line => line.Vat));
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
            OfferAdjustment = Round.Cents(adjustments.Sum(item => item.Amount)),
            Adjustments = adjustments,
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
