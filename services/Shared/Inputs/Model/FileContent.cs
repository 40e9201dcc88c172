using Billing.Pricing.Offers;

namespace Billing.Inputs;

/// <summary>What was understood of a file.</summary>
public abstract record FileContent
{
    /// <summary>How many good rows there are.</summary>
    public abstract int Rows { get; }
}

public sealed record SuppliesContent(IReadOnlyList<Row<SupplyOrder>> Supplies) : FileContent
{
    public override int Rows => Supplies.Count;
}

public sealed record EventsContent(IReadOnlyList<Row<SupplyEvent>> Events) : FileContent
{
    public override int Rows => Events.Count;
}

public sealed record OfferContent(Offer Offer, string Yaml) : FileContent
{
    public override int Rows => 1;
}

/// <summary>From an SII flow, the RCU extract or a curve export.</summary>
public sealed record MeterContent : FileContent
{
    public IReadOnlyList<Row<RegisterReading>> Readings { get; init; } = [];

    public IReadOnlyList<Row<CurveDay>> Curves { get; init; } = [];

    public IReadOnlyList<Row<PeriodConsumption>> Periods { get; init; } = [];

    public IReadOnlyList<Row<TechnicalData>> Technical { get; init; } = [];

    public override int Rows => Readings.Count + Curves.Count + Periods.Count + Technical.Count;
}

/// <summary>The PUN in EUR/MWh. Whole days only, each once.</summary>
public sealed record HourlyPricesContent(IReadOnlyList<Row<HourlyValues>> Days) : FileContent
{
    public override int Rows => Days.Count;
}

public sealed record MonthlyPunContent(IReadOnlyList<Row<MonthlyPun>> Months) : FileContent
{
    public override int Rows => Months.Count;
}

public sealed record MonthlyPun(YearMonth Month, PunMeans Means);

/// <summary>
/// From a table of rates or of components, or Portale Offerte's parameters. No two rows for the same charge overlap.
/// </summary>
public sealed record RatesContent(IReadOnlyList<Row<Rate>> Rates, IReadOnlyList<Row<Component>> Components)
    : FileContent
{
    public override int Rows => Rates.Count + Components.Count;
}

/// <summary>Whole days only, each once for its area.</summary>
public sealed record ResidualProfileContent(IReadOnlyList<Row<ProfileDay>> Days) : FileContent
{
    public override int Rows => Days.Count;
}

/// <param name="Area">In upper case. Empty stands for all areas.</param>
public sealed record ProfileDay(string Area, HourlyValues Weights);
