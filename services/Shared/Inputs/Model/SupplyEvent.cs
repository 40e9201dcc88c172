namespace Billing.Inputs;

/// <summary>A row of a replay's <c>events.csv</c>.</summary>
/// <param name="Event">In lower case, such as <c>self-reading</c>.</param>
public sealed record SupplyEvent(LocalDate Date, Pod Pod, string Event, string Value)
{
    /// <summary>The value of a <c>self-reading</c>.</summary>
    public Registers? Registers { get; init; }
}
