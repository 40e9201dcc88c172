using Billing.Pricing.Bills;

namespace Billing.Invoicing.Bills;

/// <summary>The difference that a bill carries for a month that was billed before.</summary>
internal sealed record Recalculation(
    YearMonth Month,
    int FromVersion,
    int ToVersion,
    IReadOnlyList<Charged> Taxable,
    decimal Canone,
    IReadOnlyList<Reason> Reasons
)
{
    public decimal Kwh { get; init; }

    /// <summary>The part of <see cref="Taxable"/> that is excise.</summary>
    public decimal Excise { get; init; }

    public Recalculation Reversed() =>
        this with
        {
            Taxable = [.. Taxable.Select(item => item with { Amount = -item.Amount })],
            Canone = -Canone,
            Kwh = -Kwh,
            Excise = -Excise,
        };
}
