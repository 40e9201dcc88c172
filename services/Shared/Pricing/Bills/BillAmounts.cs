namespace Billing.Pricing.Bills;

/// <summary>What a bill must come to when an instalment plan stands in for some of its months.</summary>
/// <param name="Gross">The instalment, settlements and their parts, with VAT and any canone that they include.</param>
/// <param name="Covered">
/// The amounts on the bill that the plan stands in for. The rest is billed on top, with VAT on its sum.
/// </param>
/// <param name="CoveredCanone">The canone on the bill that is inside the plan's amounts.</param>
public sealed record Agreed(decimal Gross, decimal VatRate, IReadOnlyList<Charged> Covered, decimal CoveredCanone)
{
    /// <summary>
    /// Amounts before VAT that are taxed at other rates than <see cref="VatRate"/>. With their VAT they are inside
    /// <see cref="Gross"/>, so they do not change what the bill comes to. A negative one takes back what earlier bills
    /// taxed at that rate.
    /// </summary>
    public IReadOnlyList<Charged> AtOtherRates { get; init; } = [];
}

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
        var ofMonths = months.SelectMany(month => month.Taxable);
        var shown = Charged.ByRate(ofMonths.Concat(differences).Concat(other));
        var vatLines = agreed is null ? CalculateVat(shown) : CalculateVatUnderPlan(shown, agreed);
        var adjustments = CalculateAdjustments(shown, vatLines);
        var vat = vatLines.Sum(line => line.Vat);
        var total = Round.Cents(shown.Concat(adjustments).Sum(item => item.Amount) + vat);
        var canone = SumMonths(month => month.Canone) + recalculated.Sum(difference => difference.Canone);
        return new BillAmounts
        {
            Kwh = months.Sum(month => month.Kwh),
            EstimatedKwh = months.Sum(month => month.EstimatedKwh),
            Sale = SumMonths(month => month.Sale),
            Network = SumMonths(month => month.Network),
            System = SumMonths(month => month.System),
            Excise = SumMonths(month => month.Excise),
            Bonus = SumMonths(month => month.Bonus),
            Recalculations = SumAmounts(differences),
            Other = SumAmounts(other),
            OfferAdjustment = SumAmounts(adjustments),
            Adjustments = adjustments,
            Vat = Round.Cents(vat),
            Total = total,
            Canone = canone,
            CreditBroughtForward = Round.Cents(credit),
            Due = Round.Cents(Math.Max(0, total + canone - credit)),
            CreditLeft = Round.Cents(Math.Max(0, credit - total - canone)),
            VatLines = vatLines,
        };

        decimal SumMonths(Func<MonthTotals, decimal> section) => Round.Cents(months.Sum(section));
    }

    /// <param name="byRate">One amount for each rate. What is outside VAT gets no line.</param>
    private static List<VatLine> CalculateVat(IEnumerable<Charged> byRate)
    {
        List<VatLine> lines = [];
        foreach (var item in byRate)
        {
            if (item.VatRate is { } rate)
            {
                lines.Add(new VatLine(rate, item.Amount, item.Gross() - item.Amount));
            }
        }

        return lines;
    }

    private static List<VatLine> CalculateVatUnderPlan(IReadOnlyList<Charged> shown, Agreed agreed)
    {
        var onTop = Charged.Less(shown, agreed.Covered);
        var onTopAtOtherRates = onTop.Where(item => item.VatRate != agreed.VatRate).ToList();
        var atOtherRates = CalculateVat(Charged.ByRate(onTopAtOtherRates.Concat(agreed.AtOtherRates)));
        var agreedAtOtherRates = SumGross(atOtherRates) - SumGross(CalculateVat(onTopAtOtherRates));

        // The gross sum is what was agreed, to the cent, so here VAT is the rest.
        var grossOnTop = onTop.Where(item => item.VatRate == agreed.VatRate).Sum(item => item.Gross());
        var gross = agreed.Gross - agreed.CoveredCanone - agreedAtOtherRates + grossOnTop;
        var taxable = Round.Cents(gross / (1 + agreed.VatRate));
        return [.. atOtherRates, new VatLine(agreed.VatRate, taxable, gross - taxable)];
    }

    /// <summary>At each rate, what is taxed less what the bill shows. Without a plan the two are equal.</summary>
    private static IReadOnlyList<Charged> CalculateAdjustments(IReadOnlyList<Charged> shown, List<VatLine> vatLines)
    {
        var taxed = vatLines.Select(line => new Charged(line.Taxable, line.Rate));
        return Charged.Less(taxed, shown.Where(item => item.VatRate is not null));
    }

    private static decimal SumGross(List<VatLine> lines) => lines.Sum(line => line.Taxable + line.Vat);

    private static decimal SumAmounts(IEnumerable<Charged> items) => Round.Cents(items.Sum(item => item.Amount));
}

public sealed record VatLine(decimal Rate, decimal Taxable, decimal Vat);
