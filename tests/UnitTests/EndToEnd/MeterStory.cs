using Billing.Pricing.Calendar;

namespace Billing.UnitTests.EndToEnd;

/// <summary>
/// A made-up meter from January to April 2026, and all that its distributor sent: wrong readings with their
/// rectifications and cancellations, estimates, self-readings, meter changes and curves.
/// </summary>
internal sealed class MeterStory
{
    private readonly Random _random;
    private decimal[] _registers = [5000, 4000, 3000];

    public MeterStory(Random random)
    {
        _random = random;
        Flows.Add(Flow.Reading("2025-12-31", Registers()));
        foreach (var month in Days.EachMonth().Select(DayRange.Of))
        {
            random.OneOf(AddCurve, AddMeterChange, AddSelfReading, _ => Draw(), _ => Draw())(month);
            AddMonthEnd(month.To);
        }
    }

    public static DayRange Days { get; } = Dates.Days("2026-01-01", "2026-04-30");

    public List<Flow> Flows { get; } = [];

    /// <summary>What really passed through the meters.</summary>
    public decimal Kwh { get; private set; }

    private void AddCurve(DayRange month)
    {
        var (wh, odd) = (_random.Next(10, 200), _random.DayIn(month));
        Flows.Add(Flow.Curve(month, wh));
        var rectified = _random.OneOf(wh, wh + 50);
        Flows.Add(
            (
                rectified == wh
                    ? Flow.Cancellation(odd.Iso(), "RFO")
                    : Flow.CurveRectification(new DayRange(odd, odd), rectified)
            ) with
            {
                Sent = month.To.PlusDays(20),
            }
        );

        // The registers show the same energy, in bands of their own.
        var kwh = month.EachDay().Sum(day => Rome.HoursIn(day) * 4 * (day == odd ? rectified : wh)) / 1000m;
        Advance(kwh - 2, 1, 1);
    }

    private void AddMeterChange(DayRange month)
    {
        Draw();
        var removed = Registers();
        _registers = [_random.Next(9), _random.Next(9), _random.Next(9)];
        Flows.Add(
            Flow.MeterChange(_random.DayIn(month with { To = month.To.PlusDays(-1) }).Iso(), removed, Registers())
        );
        Draw();
    }

    private void AddSelfReading(DayRange month)
    {
        Draw();
        Flows.Add(Flow.Reading(month.From.PlusDays(14).Iso(), Registers(_random.OneOf(0, 0, 7000)), "A"));
        Draw();
    }

    private void AddMonthEnd(LocalDate end)
    {
        var (day, right, wrong) = (end.Iso(), Registers(), Registers(_random.Next(1, 400)));
        Flow[][] read =
        [
            [Flow.Reading(day, right)],
            [Flow.Reading(day, wrong), Flow.Rectification(day, right)],
            [Flow.Reading(day, wrong, "S"), Flow.Reading(day, right)],
        ];
        Flow[][] unread =
        [
            [],
            [Flow.Reading(day, wrong), Flow.Cancellation(day)],
            [Flow.Reading(day, wrong, "S")],
            [Flow.Reading(day, wrong, validated: "N")],
        ];
        Flows.AddRange(_random.OneOf(end == Days.To || _random.OneIn(2) ? read : unread));
    }

    private void Draw() => Advance(_random.Next(90_000) / 1000m, _random.Next(90), _random.Next(90));

    private void Advance(params decimal[] kwh) =>
        (_registers, Kwh) = ([.. _registers.Zip(kwh, decimal.Add)], Kwh + kwh.Sum());

    private string Registers(int error = 0) =>
        string.Join('/', _registers.Select(register => (register + error).Plain()));
}
