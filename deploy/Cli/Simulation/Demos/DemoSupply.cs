using Billing.Cli.Simulation.MadeUp;
using Billing.Inputs;

namespace Billing.Cli.Simulation.Demos;

/// <summary>A supply of the demo, and all that is going to happen to it.</summary>
internal sealed record DemoSupply(MadeUpMeter Meter)
{
    public SupplyOrder Order => Meter.Order;

    public SupplyId Id => new(Order.Pod, Order.Start);

    public LocalDate? End { get; init; }

    /// <summary>Whether its meter sends quarter-hours in place of registers.</summary>
    public bool SendsCurves { get; init; }

    public IReadOnlyList<(Incident What, YearMonth Month)> Incidents { get; init; } = [];

    public bool HasIncident(Incident what, YearMonth month) => Incidents.Contains((what, month));

    public DemoSupply With(Incident what, YearMonth month) => this with { Incidents = [.. Incidents, (what, month)] };

    public DemoSupply WithSurge(YearMonth month, decimal times) =>
        this with
        {
            Meter = Meter with { Surge = (month, times) },
        };

    public DemoSupply EndingOn(LocalDate lastDay) => this with { End = lastDay };

    /// <returns>Null if it is not supplied in that month.</returns>
    public DayRange? DaysIn(YearMonth month) =>
        DayRange.Of(month).Overlap(new DayRange(Order.Start, End ?? LocalDate.MaxIsoValue));
}
