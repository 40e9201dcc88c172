using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Readings;

internal enum UnusedKind
{
    Quantity,
    Curve,

    /// <summary>Those that came with a day of a curve.</summary>
    Registers,
}

/// <summary>Data that was taken and is not used. Consecutive days of one file with the same reason make one.</summary>
internal sealed record UnusedData(UnusedKind Kind, DayRange Days, string Source, string Why)
{
    public static List<UnusedData> List(Meter meter, IEnumerable<CurveMonth> curves, DataVerdicts verdicts)
    {
        var all = FindQuantities(meter, verdicts)
            .Concat(curves.SelectMany(curve => FindCurveDays(curve, verdicts)))
            .Concat(FindRegisters(verdicts));
        var joined = all.GroupBy(unused => (unused.Kind, unused.Why, File: Sources.FindFileId(unused.Source)))
            .SelectMany(JoinDays);
        return [.. joined.OrderBy(unused => unused.Days.From).ThenBy(unused => unused.Kind)];
    }

    private static IEnumerable<UnusedData> FindQuantities(Meter meter, DataVerdicts verdicts)
    {
        foreach (var version in meter.Periods)
        {
            if (verdicts.ExplainQuantity(version) is { } why)
            {
                var days = new DayRange(version.Value.From, version.Value.Day);
                yield return new UnusedData(UnusedKind.Quantity, days, version.Source, why);
            }
        }
    }

    private static IEnumerable<UnusedData> FindCurveDays(CurveMonth curve, DataVerdicts verdicts)
    {
        foreach (var version in curve.Days)
        {
            var day = version.Value.Day;
            if (verdicts.ExplainCurveDay(version, curve.FindVersions(day)) is { } why)
            {
                yield return new UnusedData(UnusedKind.Curve, new DayRange(day, day), version.Source, why);
            }
        }
    }

    private static IEnumerable<UnusedData> FindRegisters(DataVerdicts verdicts)
    {
        foreach (var (reading, why) in verdicts.Timeline.SetAside.Where(aside => aside.Reading.WithCurve))
        {
            yield return new UnusedData(
                UnusedKind.Registers,
                new DayRange(reading.Day, reading.Day),
                reading.Source,
                why
            );
        }
    }

    private static List<UnusedData> JoinDays(IEnumerable<UnusedData> alike)
    {
        List<UnusedData> joined = [];
        foreach (var unused in alike.OrderBy(unused => unused.Days.From))
        {
            if (joined is [.., var last] && last.Days.To.PlusDays(1) == unused.Days.From)
            {
                joined[^1] = last with { Days = last.Days with { To = unused.Days.To } };
            }
            else
            {
                joined.Add(unused);
            }
        }

        return joined;
    }
}
