namespace Billing.MeterReading.Measuring;

/// <summary>
/// Sets aside the self-readings and the distributor's estimates that better data contradicts or makes needless.
/// Actual readings, and those of a meter change, always stay.
/// </summary>
internal static class ReadingPlausibility
{
    /// <param name="readings">Those of one physical meter, in date order.</param>
    /// <param name="measuredDays">Days whose energy is known from actual data other than registers.</param>
    public static List<RegisterSnapshot> KeepBelievable(List<RegisterSnapshot> readings, List<DayRange> measuredDays)
    {
        // Self-readings are judged first, so that an estimate never gives way to one that is itself set aside.
        var withoutBadSelfReadings = Sift(readings, Quality.SelfRead, measuredDays);
        return Sift(withoutBadSelfReadings, Quality.Estimated, measuredDays);
    }

    /// <summary>Judges the ordinary readings of one quality, and lets all others through.</summary>
    private static List<RegisterSnapshot> Sift(
        List<RegisterSnapshot> readings,
        Quality quality,
        List<DayRange> measuredDays
    )
    {
        List<RegisterSnapshot> kept = [];
        foreach (var reading in readings)
        {
            var isInDoubt = reading.Quality == quality && !reading.IsMeterChange;
            if (!isInDoubt || IsBelievable(reading, kept, readings, measuredDays))
            {
                kept.Add(reading);
            }
        }

        return kept;
    }

    private static bool IsBelievable(
        RegisterSnapshot reading,
        List<RegisterSnapshot> keptSoFar,
        List<RegisterSnapshot> all,
        List<DayRange> measuredDays
    )
    {
        var previous = keptSoFar.FindLast(other => other.Quality >= reading.Quality);
        var nextBetter = all.Find(other => other.Day > reading.Day && other.Quality > reading.Quality);

        // A customer's slip must not hold a bill, so a reading that is out of line with its neighbours gives way.
        var isBelowPrevious = previous is not null && previous.FallsTo(reading);
        var isAboveNext = nextBetter is not null && reading.FallsTo(nextBetter);
        if (isBelowPrevious || isAboveNext)
        {
            return false;
        }

        if (previous is null)
        {
            return true;
        }

        // A distributor's estimate gives way once there is a reading before it and a real one after it.
        if (reading.Quality == Quality.Estimated && nextBetter is not null)
        {
            return false;
        }

        // Where actual data covers every day since the previous reading, that data is what gets billed. If this
        // reading stayed, the next days would start from another figure than the billed one.
        return !AreAllMeasured(previous.DaysUntil(reading), measuredDays);
    }

    private static bool AreAllMeasured(DayRange days, List<DayRange> measuredDays) =>
        days.EachDay().All(day => measuredDays.Exists(measured => measured.Contains(day)));
}
