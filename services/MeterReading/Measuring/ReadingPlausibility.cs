namespace Billing.MeterReading.Measuring;

/// <summary>
/// Sets aside the self-readings and the distributor's estimates that better data contradicts or makes needless.
/// Actual readings, and those of a meter change, always stay. An estimate at a supply's border is where the next
/// holder's or supplier's energy starts, so no other reading makes it give way.
/// </summary>
/// <param name="measuredDays">Days whose energy is known from actual data other than registers.</param>
/// <param name="setAside">Gets each reading that is set aside.</param>
internal sealed class ReadingPlausibility(
    List<DayRange> measuredDays,
    SelfReadingCheck selfReadings,
    List<SetAsideReading> setAside
)
{
    /// <param name="readings">Those of one series, in date order.</param>
    public List<RegisterSnapshot> KeepBelievable(List<RegisterSnapshot> readings)
    {
        // Self-readings are judged first, so that an estimate never gives way to one that is itself set aside.
        var withoutBadSelfReadings = Sift(readings, Quality.SelfRead);
        return Sift(withoutBadSelfReadings, Quality.Estimated);
    }

    /// <summary>A customer's slip must not hold a bill, so a reading that is out of line gives way.</summary>
    private static string? FindContradiction(RegisterSnapshot reading, Neighbours neighbours)
    {
        var (previous, nextBetter, opening, closing) = neighbours;
        if (previous is not null && previous.FallsTo(reading))
        {
            return DescribeAsBelow(previous);
        }

        if (nextBetter is not null && reading.FallsTo(nextBetter))
        {
            return DescribeAsAbove(nextBetter);
        }

        if (opening is not null && reading.Sum < opening.Sum)
        {
            return DescribeAsBelow(opening);
        }

        return closing is not null && reading.Sum > closing.Sum ? DescribeAsAbove(closing) : null;
    }

    private static string DescribeAsBelow(RegisterSnapshot earlier) =>
        $"it is below the earlier reading of {earlier.Day.Iso()}";

    private static string DescribeAsAbove(RegisterSnapshot later) =>
        $"it is above the later reading of {later.Day.Iso()}";

    /// <summary>An estimate gives way once there is a reading before it and a real one after it.</summary>
    private static string? FindReplacement(RegisterSnapshot reading, Neighbours neighbours)
    {
        var isEnclosed = neighbours is { Previous: not null, NextBetter: not null, Closing: null };
        return reading.Quality == Quality.Estimated && isEnclosed
            ? "it is an estimate, and a real reading has come after it"
            : null;
    }

    private Neighbours FindNeighbours(
        RegisterSnapshot reading,
        List<RegisterSnapshot> keptSoFar,
        List<RegisterSnapshot> all
    )
    {
        var before = keptSoFar.FindLast(other => other.Quality >= reading.Quality || other.IsEstimatedBorder);
        var after = all.Find(other =>
            other.Day > reading.Day && (other.Quality > reading.Quality || other.IsEstimatedBorder)
        );
        return new Neighbours(
            Previous: keptSoFar.FindLast(other => other.Quality >= reading.Quality),
            NextBetter: all.Find(other => other.Day > reading.Day && IsBetter(other, reading)),
            Opening: before is { IsEstimatedBorder: true } ? before : null,
            Closing: after is { IsEstimatedBorder: true } ? after : null
        );
    }

    /// <summary>A self-reading that the office has confirmed beats one that it has not.</summary>
    private bool IsBetter(RegisterSnapshot other, RegisterSnapshot reading) =>
        other.Quality > reading.Quality || (selfReadings.IsConfirmed(other) && !selfReadings.IsConfirmed(reading));

    /// <summary>Judges the ordinary readings of one quality, and lets all others through.</summary>
    private List<RegisterSnapshot> Sift(List<RegisterSnapshot> readings, Quality quality)
    {
        List<RegisterSnapshot> kept = [];
        foreach (var reading in readings)
        {
            var isInDoubt = reading.Quality == quality && !reading.IsMeterChange;
            if (isInDoubt && Judge(reading, kept, readings) is { } aside)
            {
                setAside.Add(aside);
            }
            else
            {
                kept.Add(reading);
            }
        }

        return kept;
    }

    /// <returns>Null if the reading counts.</returns>
    private SetAsideReading? Judge(RegisterSnapshot reading, List<RegisterSnapshot> kept, List<RegisterSnapshot> all)
    {
        var neighbours = FindNeighbours(reading, kept, all);
        var last = neighbours.Opening ?? neighbours.Previous;
        var question = last is null ? null : selfReadings.Ask(reading, last, all);
        if ((FindReasonToSetAside(reading, neighbours) ?? question?.Text) is not { } why)
        {
            return null;
        }

        var hasBetterData = FindBetterData(reading, neighbours.Previous) is not null;
        return new SetAsideReading(reading, why)
        {
            Question = question,
            IsOvertaken = hasBetterData || neighbours.NextBetter is not null,
        };
    }

    private string? FindReasonToSetAside(RegisterSnapshot reading, Neighbours neighbours)
    {
        var betterData = FindBetterData(reading, neighbours.Previous);
        if (reading.IsEstimatedBorder)
        {
            return betterData;
        }

        // The office has seen the readings before one that it confirmed. Only later data can contradict it.
        if (selfReadings.IsConfirmed(reading))
        {
            neighbours = neighbours with { Previous = null, Opening = null };
        }

        return FindContradiction(reading, neighbours) ?? FindReplacement(reading, neighbours) ?? betterData;
    }

    /// <summary>
    /// Where actual data covers every day since the previous reading, that data is what gets billed. If this reading
    /// stayed, the next days would start from another figure than the billed one.
    /// </summary>
    private string? FindBetterData(RegisterSnapshot reading, RegisterSnapshot? previous) =>
        previous is not null && AreAllMeasured(previous.DaysUntil(reading))
            ? "an actual curve or quantity covers every day since the previous reading"
            : null;

    private bool AreAllMeasured(DayRange days) =>
        days.EachDay().All(day => measuredDays.Exists(measured => measured.Contains(day)));

    /// <param name="Previous">The last reading before it that counts, and is at least as good.</param>
    /// <param name="Opening">An estimated border before it, with no such reading in between.</param>
    /// <param name="Closing">An estimated border after it, with no better reading in between.</param>
    private sealed record Neighbours(
        RegisterSnapshot? Previous,
        RegisterSnapshot? NextBetter,
        RegisterSnapshot? Opening,
        RegisterSnapshot? Closing
    );
}
