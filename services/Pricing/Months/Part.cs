using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>Days of a month that are priced on the same terms: usually all of them.</summary>
internal sealed class Part(Sheet sheet, DayRange days, Terms terms)
{
    /// <summary>After a rate's name, it names the input that says on how many days the rate applied.</summary>
    public const string DaysSuffix = "_days";

    private Energy? _wh;
    private decimal? _vatRate;

    public Sheet Sheet => sheet;

    public DayRange Days => days;

    public Terms Terms => terms;

    public bool IsWholeMonth => days == DayRange.Of(sheet.Consumption.Month);

    public Energy Wh => _wh ??= sheet.EnergyOf(days);

    public Term Kwh => Measured("kwh", Round.Kwh(Wh.Total));

    public Term DayCount => Agreed("days", days.Count);

    public Term Kw => Agreed("kw", terms.Kw);

    public Term Measured(string name, decimal value) => Term.Of(name, value, InputKind.Consumption, sheet.ConsumptionSource);

    public Term Agreed(string name, decimal value) => Term.Of(name, value, InputKind.Contract, sheet.ContractSource);

    /// <summary>Notes an input that the month must wait for. The sheet's lines are then never used, so the zero never reaches a bill.</summary>
    public Term Lacks(string input)
    {
        sheet.Missing.Add(input);
        return 0m;
    }

    /// <summary>A regulated rate. One that changes in mid month is weighted by its days, so that the month keeps one line for it.</summary>
    /// <param name="on">The days on which it is due, if not all.</param>
    public Term Rate(string component, Quota quota, IEnumerable<DayRange>? on = null)
    {
        var spans = (on ?? [days]).SelectMany(each => sheet.Lists.Rates.Find(component, quota, terms, each)).ToList();
        return spans is [var only] && only.Days == days
            ? Of(only, component, component, quota)
            : spans.Select((span, n) => Weighted(span, $"{component}_{n + 1}")).Aggregate((a, b) => a + b) / days.Count;

        Term Weighted(RateSpan span, string name) =>
            Of(span, name, component, quota) * Term.Of(name + DaysSuffix, span.Days.Count, InputKind.Rate, span.Rate?.Source ?? "");
    }

    /// <summary>The rate in force on one day.</summary>
    public Term RateOn(LocalDate day, string component, Quota quota, Terms? asIf = null) =>
        Of(sheet.Lists.Rates.Find(component, quota, asIf ?? terms, new DayRange(day, day))[0], component, component, quota);

    /// <summary>A yearly amount is one twelfth in a whole month, and days / 365 in a part month. The parts of a whole month share its twelfth.</summary>
    public Term ShareOf(Term yearly) => sheet.IsWholeMonth ? ByDays(yearly / 12) : yearly * DayCount / 365;

    public Term ShareOfMonthly(Term monthly) => sheet.IsWholeMonth ? ByDays(monthly) : ShareOf(monthly * 12);

    /// <summary>What falls to these days of something that belongs to the calendar month.</summary>
    public Term ByDays(Term monthly) => IsWholeMonth ? monthly : monthly * DayCount / DayRange.Of(sheet.Consumption.Month).Count;

    /// <summary>Adds quantity × unit price. With no quantity, the price is the whole amount.</summary>
    public void Add(Section section, string component, Quota quota, Term? quantity, string unit, Term unitPrice, Band? band = null)
    {
        var (count, price, whole) = (quantity?.Value ?? 1, Round.UnitPrice(unitPrice.Value), quantity is null ? unitPrice : quantity * unitPrice);
        sheet.Lines.Add(new Line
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
            Inputs = [.. whole.Inputs.Distinct()],
        });
    }

    private decimal VatRate() => _vatRate ??= RateOn(days.To, "VAT", Quota.Ratio, terms.ReducedVat ? terms with { Use = Use.NonResident } : terms).Value;

    private Term Of(RateSpan span, string name, string component, Quota quota) => span.Rate is { } rate
        ? Term.Of(name, rate.Value.Value, InputKind.Rate, rate.Source)
        : Lacks($"the rate {component} ({quota.Word()}) of class {RateClasses.Of(terms)[0]} for {span.Days}");
}
