namespace Billing.Contracts;

/// <summary>New versions of rated months. All of one supply's months travel in the same message.</summary>
public sealed record MonthsRated(IReadOnlyList<RatedMonth> Months);

/// <summary>Rating's note to itself: these supplies' months may have changed.</summary>
/// <param name="Proposal">Set for a trial of proposed rates, which stores nothing.</param>
public sealed record RatingRequested(
    IReadOnlyList<SupplyId> Supplies,
    IReadOnlyList<YearMonth> Months,
    TrialPart? Proposal = null
);

/// <summary>Rating's note to itself: price these supplies under an offer that is being tried.</summary>
public sealed record OfferTrialRequested(string Trial, IReadOnlyList<SupplyId> Supplies);

/// <summary>The months that proposed rates would change, for one part of the portfolio.</summary>
public sealed record RatesTried(TrialPart Proposal, IReadOnlyList<TriedMonth> Months);

/// <summary>A trial is whole when all its <paramref name="Parts"/> are in.</summary>
public sealed record TrialPart(string FileId, int Part, int Parts);

/// <param name="Difference">Before VAT. Null if the month could not be rated before, or cannot after.</param>
public sealed record TriedMonth(SupplyId Supply, YearMonth Month, decimal? Difference);

/// <summary>One version of a supply's month: either its cost, or the inputs that it waits for.</summary>
/// <param name="Days">Null when the supply turned out not to run in this month. The cost is then empty.</param>
public sealed record RatedMonth(
    SupplyId Supply,
    YearMonth Month,
    int Version,
    DayRange? Days,
    MonthCost? Cost,
    IReadOnlyList<string> WaitsFor
)
{
    /// <summary>
    /// It waits for a corrected reading. Months share their readings, so its neighbours are in doubt too.
    /// </summary>
    public bool MeterProblem { get; init; }
}

/// <param name="Terms">The terms that were applied: several if a change split the month.</param>
public sealed record MonthCost(decimal Kwh, decimal EstimatedKwh, IReadOnlyList<Terms> Terms, IReadOnlyList<Line> Lines)
{
    /// <summary>What the meter gave, for a bill to show.</summary>
    public Metered? Metered { get; init; }
}

public sealed record Metered(
    Energy Wh,
    Quality Quality,
    decimal? PeakKw,
    Energy? Reactive,
    IReadOnlyList<ShownReading> Readings
);

/// <summary><see cref="Amount"/> is <see cref="Quantity"/> × <see cref="UnitPrice"/>, rounded to the cent.</summary>
public sealed record Line
{
    public required Section Section { get; init; }

    /// <summary>
    /// A regulated component's code, <c>ENERGY</c>, <c>LOSSES</c>, or the name of one of the offer's charges.
    /// </summary>
    public required string Component { get; init; }

    public required Quota Quota { get; init; }

    public Band? Band { get; init; }

    public required DayRange Days { get; init; }

    public required decimal Quantity { get; init; }

    public required string Unit { get; init; }

    public required decimal UnitPrice { get; init; }

    public required decimal Amount { get; init; }

    /// <summary>Null for a line outside VAT.</summary>
    public decimal? VatRate { get; init; }

    /// <summary>The amount in terms of the names of <see cref="Inputs"/>.</summary>
    public required string Formula { get; init; }

    public required IReadOnlyList<Input> Inputs { get; init; }
}

/// <summary>A month's lines run from sale to canone. The rest belong to a bill.</summary>
public enum Section
{
    Sale,
    Network,
    System,
    Excise,
    Bonus,
    Canone,
    Recalculations,
    Other,
    OfferAdjustment,
    Vat,
}

/// <param name="Source">See <see cref="Sources"/>.</param>
public sealed record Input(string Name, decimal Value, InputKind Kind, string Source);

public enum InputKind
{
    Consumption,
    Price,
    Rate,
    Contract,
    Amount,
}
