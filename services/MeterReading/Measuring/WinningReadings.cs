using Billing.Inputs;
using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Measuring;

/// <summary>The version that wins for each day and kind of reading.</summary>
internal static class WinningReadings
{
    public static List<RegisterSnapshot> Pick(Meter meter)
    {
        var candidates = meter.Readings.Where(version => MayWin(meter, version.Value));
        var days = candidates.GroupBy(version => version.Value.Day);
        return [.. days.SelectMany(day => PickForStartAndEnd(meter, day.Key, [.. day]))];
    }

    /// <summary>
    /// A supply's first day may be read twice: at its activation, and at its end. The two are then no versions of one
    /// another. With no second reading, any rectification of that day is the activation's.
    /// </summary>
    private static IEnumerable<RegisterSnapshot> PickForStartAndEnd(
        Meter meter,
        LocalDate day,
        List<Sourced<RegisterReading>> versions
    )
    {
        var isFirstDay = meter.Supplies.Any(supply => supply.FirstDay == day && !supply.Withdrawn);
        var isReadAtEnd = versions.Exists(version =>
            version.Value is { AtActivation: false, Stamp.Rectification: false }
        );
        if (!isFirstDay || !isReadAtEnd)
        {
            return PickForDay(meter, versions);
        }

        var atStart = PickWinner(versions.Where(version => version.Value.AtActivation));
        var atEnd = PickForDay(meter, versions.FindAll(version => !version.Value.AtActivation));
        return Present(atStart).Concat(atEnd);
    }

    /// <summary>A reconstruction competes only once the office has said that it replaces the measure.</summary>
    private static bool MayWin(Meter meter, RegisterReading reading) =>
        reading.Reconstruction is null || meter.FindAnswer(reading.Stamp)?.Answer == ReconstructionUse.Replaces;

    private static IEnumerable<RegisterSnapshot> PickForDay(Meter meter, List<Sourced<RegisterReading>> versions)
    {
        var ordinary = versions.FindAll(version => version.Value.Kind == ReadingKind.Ordinary);
        if (ordinary.Count == versions.Count)
        {
            return PickWinner(ordinary) is { } winner ? [winner] : [];
        }

        var installation = PickWinner(versions.Where(version => version.Value.Kind == ReadingKind.Installation));
        var removals = versions.FindAll(version => version.Value.Kind == ReadingKind.Removal);
        var removal = PickWinner(removals);
        if (FindRectificationOf(removals, ordinary) is { } rectification)
        {
            var newKa = FindNewMetersKa(meter, rectification.Day);
            return Present(RectifyRemoval(removal, rectification, newKa), installation);
        }

        return Present(PickWinner(ordinary), removal, installation);
    }

    /// <summary>A rectification dated on a meter's removal is a version of the removal's reading.</summary>
    /// <returns>Null unless there is one, and it beats the removal's own versions.</returns>
    private static RegisterSnapshot? FindRectificationOf(
        List<Sourced<RegisterReading>> removals,
        List<Sourced<RegisterReading>> ordinary
    )
    {
        var rectifications = ordinary.Where(version =>
            version.Value is { Stamp.Rectification: true, Quality: not Quality.SelfRead }
        );
        if (removals.Count == 0 || DatumVersions.PickWinner(rectifications) is not { } rectification)
        {
            return null;
        }

        var winner = PickWinner(removals.Append(rectification));
        return winner is { Kind: ReadingKind.Ordinary } ? winner : null;
    }

    /// <summary>
    /// A rectification may state the point's multipliers, which by then are the new meter's. Those are not taken.
    /// </summary>
    private static RegisterSnapshot RectifyRemoval(
        RegisterSnapshot? removal,
        RegisterSnapshot rectification,
        decimal? newMetersKa
    )
    {
        var registers = rectification.Registers;
        var statesOwnKa = registers.Ka is not null && registers.Ka != newMetersKa;
        if (!statesOwnKa && removal is not null)
        {
            registers = registers with { Ka = removal.Registers.Ka, Kr = removal.Registers.Kr };
        }

        return rectification with
        {
            Kind = ReadingKind.Removal,
            Registers = registers,
            PeakKw = rectification.PeakKw ?? removal?.PeakKw,
        };
    }

    private static decimal? FindNewMetersKa(Meter meter, LocalDate removedOn)
    {
        var installations = meter.Readings.Where(version =>
            version.Value.Kind == ReadingKind.Installation && version.Value.Day >= removedOn
        );
        var first = installations.GroupBy(version => version.Value.Day).MinBy(day => day.Key);
        return first is null ? null : PickWinner(first)?.Registers.Ka;
    }

    private static RegisterSnapshot? PickWinner(IEnumerable<Sourced<RegisterReading>> versions) =>
        DatumVersions.PickWinner(versions) is { } winner ? RegisterSnapshot.FromReading(winner) : null;

    private static IEnumerable<RegisterSnapshot> Present(params RegisterSnapshot?[] readings) =>
        readings.OfType<RegisterSnapshot>();
}
