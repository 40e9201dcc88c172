namespace Billing.Contracts;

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

/// <summary>A named value in a line's formula.</summary>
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
