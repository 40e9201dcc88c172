using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>Days of a month that are priced on the same terms: usually all of them.</summary>
internal sealed class PricingPeriod(MonthWorksheet worksheet, DayRange days, Terms terms)
{
    private Energy? _wh;
    private decimal? _vatRate;

    public MonthWorksheet Worksheet => worksheet;

    public DayRange Days => days;

    public Terms Terms => terms;

    public bool IsWholeMonth => days == worksheet.CalendarMonth;

    public Energy Wh => _wh ??= worksheet.EnergyIn(days);

    public TracedValue Kwh => field ??= Measured("kwh", Round.Kwh(Wh.Total));

    public TracedValue DayCount => field ??= Agreed("days", days.Count);

    public TracedValue Kw => field ??= Agreed("kw", terms.Kw);

    public RateCard RateCard => field ??= worksheet.Lists.Rates.CardFor(terms, days);

    private decimal VatRate => _vatRate ??= RateOn(days.To, "VAT", Quota.Ratio, terms.ForVat()).Value;

    /// <summary>An input that comes from the meter.</summary>
    public TracedValue Measured(string name, decimal value) =>
        TracedValue.FromInput(name, value, InputKind.Consumption, worksheet.ConsumptionSource);

    /// <summary>An input that comes from the supply's contract.</summary>
    public TracedValue Agreed(string name, decimal value) =>
        TracedValue.FromInput(name, value, InputKind.Contract, worksheet.ContractSource);

    /// <summary>
    /// Notes an input that the month must wait for. The worksheet's lines are then never used, so the zero never
    /// reaches a bill.
    /// </summary>
    public TracedValue WaitFor(string input)
    {
        worksheet.MissingInputs.Add(input);
        return TracedValue.Zero;
    }

    /// <summary>A regulated rate, weighted by days if it changes.</summary>
    public TracedValue Rate(string component, Quota quota) => Require(RateCard.Find(component, quota));

    /// <summary>The rate in force on one day.</summary>
    public TracedValue RateOn(LocalDate day, string component, Quota quota) => RateOn(day, component, quota, terms);

    /// <summary>A rate's value. The month waits for any days on which it is not known.</summary>
    public TracedValue Require(CardRate rate)
    {
        foreach (var unknownDays in rate.UnknownDays)
        {
            var narrowestClass = RateClasses.Of(terms)[0];
            WaitFor($"the rate {rate.Component} ({rate.Quota.Word()}) of class {narrowestClass} for {unknownDays}");
        }

        return rate.Value;
    }

    /// <summary>
    /// A yearly amount is one twelfth in a whole month, and days / 365 in a part month. The periods of a whole month
    /// share its twelfth.
    /// </summary>
    public TracedValue ShareOfYearly(TracedValue yearly) =>
        worksheet.IsWholeMonth ? ShareByDays(yearly / TariffYear.Months) : yearly * DayCount / TariffYear.Days;

    public TracedValue ShareOfMonthly(TracedValue monthly) =>
        worksheet.IsWholeMonth ? ShareByDays(monthly) : ShareOfYearly(monthly * TariffYear.Months);

    /// <summary>What falls to these days of something that belongs to the calendar month.</summary>
    public TracedValue ShareByDays(TracedValue monthly) =>
        IsWholeMonth ? monthly : monthly * DayCount / worksheet.CalendarMonth.Count;

    public void AddLine(Section section, string component, Quota quota, LinePrice price, Band? band = null)
    {
        var quantity = price.Quantity?.Value ?? 1;
        var unitPrice = Round.UnitPrice(price.UnitPrice.Value);
        var trace = price.Trace();
        var line = new Line
        {
            Section = section,
            Component = component,
            Quota = quota,
            Band = band,
            Days = days,
            Quantity = quantity,
            Unit = price.Unit,
            UnitPrice = unitPrice,
            Amount = Round.Cents(quantity * unitPrice),
            VatRate = section == Section.Canone ? null : VatRate,
            Formula = trace.Text,
            Inputs = trace.DistinctInputs(),
        };
        worksheet.Add(line);
    }

    private TracedValue RateOn(LocalDate day, string component, Quota quota, Terms payer)
    {
        var card = worksheet.Lists.Rates.CardFor(payer, new DayRange(day, day));
        return Require(card.Find(component, quota));
    }
}
