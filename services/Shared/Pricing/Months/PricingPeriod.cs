using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>Days of a month that are priced on the same terms: usually all of them.</summary>
internal sealed class PricingPeriod(MonthWorksheet sheet, DayRange days, Terms terms)
{
    /// <summary>After a rate's name, it names the input that says on how many days the rate applied.</summary>
    public const string DaysSuffix = "_days";

    private Energy? _wh;
    private decimal? _vatRate;

    public MonthWorksheet Sheet => sheet;

    public DayRange Days => days;

    public Terms Terms => terms;

    public bool IsWholeMonth => days == sheet.Month;

    public Energy Wh => _wh ??= sheet.EnergyOf(days);

    public TracedValue Kwh => field ??= Measured("kwh", Round.Kwh(Wh.Total));

    public TracedValue DayCount => field ??= Agreed("days", days.Count);

    public TracedValue Kw => field ??= Agreed("kw", terms.Kw);

    public RateCard Card => field ??= sheet.Lists.Rates.CardOf(terms, days);

    public TracedValue Measured(string name, decimal value) =>
        TracedValue.FromInput(name, value, InputKind.Consumption, sheet.ConsumptionSource);

    public TracedValue Agreed(string name, decimal value) =>
        TracedValue.FromInput(name, value, InputKind.Contract, sheet.ContractSource);

    /// <summary>
    /// Notes an input that the month must wait for. The sheet's lines are then never used, so the zero never reaches a
    /// bill.
    /// </summary>
    public TracedValue Lacks(string input)
    {
        sheet.Missing.Add(input);
        return TracedValue.Zero;
    }

    /// <summary>A regulated rate, weighted by days if it changes.</summary>
    public TracedValue Rate(string component, Quota quota) => Rate(Card.Rate(component, quota));

    public TracedValue Rate(CardRate rate)
    {
        foreach (var unknown in rate.Unknown)
        {
            Lacks($"the rate {rate.Component} ({rate.Quota.Word()}) of class {RateClasses.Of(terms)[0]} for {unknown}");
        }

        return rate.Term;
    }

    /// <summary>The rate in force on one day.</summary>
    public TracedValue RateOn(LocalDate day, string component, Quota quota, Terms? asIf = null) =>
        Rate(sheet.Lists.Rates.CardOf(asIf ?? terms, new DayRange(day, day)).Rate(component, quota));

    /// <summary>
    /// A yearly amount is one twelfth in a whole month, and days / 365 in a part month. The parts of a whole month
    /// share its twelfth.
    /// </summary>
    public TracedValue ShareOf(TracedValue yearly) =>
        sheet.IsWholeMonth ? ByDays(yearly / 12) : yearly * DayCount / 365;

    public TracedValue ShareOfMonthly(TracedValue monthly) =>
        sheet.IsWholeMonth ? ByDays(monthly) : ShareOf(monthly * 12);

    /// <summary>What falls to these days of something that belongs to the calendar month.</summary>
    public TracedValue ByDays(TracedValue monthly) => IsWholeMonth ? monthly : monthly * DayCount / sheet.Month.Count;

    /// <summary>Adds quantity × unit price. With no quantity, the price is the whole amount.</summary>
    public void Add(
        Section section,
        string component,
        Quota quota,
        TracedValue? quantity,
        string unit,
        TracedValue unitPrice,
        Band? band = null
    )
    {
        var (count, price, whole) = (
            quantity?.Value ?? 1,
            Round.UnitPrice(unitPrice.Value),
            quantity is null ? unitPrice : quantity * unitPrice
        );
        sheet.Add(
            new Line
            {
                Section = section,
                Component = component,
                Quota = quota,
                Band = band,
                Days = days,
                Quantity = count,
                Unit = unit,
                UnitPrice = price,
                Amount = Round.Cents(count * price),
                VatRate = section == Section.Canone ? null : VatRate(),
                Formula = whole.Text,
                Inputs = whole.DistinctInputs(),
            }
        );
    }

    private decimal VatRate() =>
        _vatRate ??= RateOn(
            days.To,
            "VAT",
            Quota.Ratio,
            terms.ReducedVat ? terms with { Use = Use.NonResident } : terms
        ).Value;
}
