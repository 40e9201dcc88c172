using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Billing.Pricing.Calendar;

/// <summary>Gives each hour its time band: F1, F2 or F3.</summary>
public sealed class BandCalendar(IReadOnlyList<Holiday> holidays)
{
    private const int KwhPerMwh = 1000;

    private readonly ConcurrentDictionary<YearMonth, Band[]> _bandsByMonth = new();

    public bool IsHoliday(LocalDate day) => holidays.Any(holiday => holiday.FallsOn(day));

    /// <summary>The band of every hour that really passes in these days, which lie in one month.</summary>
    public ReadOnlySpan<Band> HoursOf(DayRange days)
    {
        var month = days.From.ToYearMonth();
        var bands = _bandsByMonth.GetOrAdd(month, static (month, calendar) => calendar.BuildMonth(month), this);
        var firstHour = Rome.HoursBefore(days.From, DayRange.Of(month));
        return bands.AsSpan(firstHour, Rome.HoursIn(days));
    }

    /// <summary>Sums a curve of hours or of quarter-hours that covers these days, which lie in one month.</summary>
    public Energy Sum(DayRange days, ReadOnlySpan<int> wh)
    {
        var bands = HoursOf(days);
        var valuesPerHour = Math.DivRem(wh.Length, bands.Length, out var leftOver);
        if (valuesPerHour == 0 || leftOver != 0)
        {
            throw new ArgumentException(
                $"{wh.Length} values do not cover the {bands.Length} hours of {days}",
                nameof(wh)
            );
        }

        // Only an hourly curve lines up with the bands value for value, as vectors need.
        var hoursInBlocks = valuesPerHour == 1 ? bands.Length - (bands.Length % Vector<int>.Count) : 0;
        var inBlocks = SumBlocks(bands[..hoursInBlocks], wh);
        var inRest = SumHours(bands[hoursInBlocks..], wh[hoursInBlocks..], valuesPerHour);
        return inBlocks + inRest;
    }

    /// <summary>Each band's plain mean in EUR/kWh, from prices in EUR/MWh. An incomplete month has none.</summary>
    public PunMeans? MeansOf(YearMonth month, IEnumerable<HourlyValues> prices)
    {
        var days = DayRange.Of(month);
        var bands = HoursOf(days).ToArray();
        var pricedDays = prices.Where(day => days.Contains(day.Day)).OrderBy(day => day.Day);
        var hourlyPrices = pricedDays.SelectMany(day => day.Hours).ToList();
        if (hourlyPrices.Count != bands.Length)
        {
            return null;
        }

        return new PunMeans(
            F0: MeanOver(Band.F1, Band.F2, Band.F3),
            F1: MeanOver(Band.F1),
            F2: MeanOver(Band.F2),
            F3: MeanOver(Band.F3),
            F23: MeanOver(Band.F2, Band.F3)
        );

        decimal MeanOver(params Band[] counted)
        {
            var perMwh = hourlyPrices.Where((_, hour) => counted.Contains(bands[hour])).Average();
            return Round.To(Round.MeanPunDecimals, perMwh / KwhPerMwh);
        }
    }

    /// <summary>
    /// Hourly values, as many at a time as the processor takes. They are added as 64-bit integers, which a month
    /// cannot overflow.
    /// </summary>
    private static Energy SumBlocks(ReadOnlySpan<Band> bands, ReadOnlySpan<int> wh)
    {
        var bandBlocks = MemoryMarshal.Cast<Band, Vector<int>>(bands);
        var whBlocks = MemoryMarshal.Cast<int, Vector<int>>(wh);
        var f1 = Vector<long>.Zero;
        var f2 = Vector<long>.Zero;
        var f3 = Vector<long>.Zero;
        for (var block = 0; block < bandBlocks.Length; block++)
        {
            f1 += WhInBand(Band.F1, bandBlocks[block], whBlocks[block]);
            f2 += WhInBand(Band.F2, bandBlocks[block], whBlocks[block]);
            f3 += WhInBand(Band.F3, bandBlocks[block], whBlocks[block]);
        }

        return new Energy(Vector.Sum(f1), Vector.Sum(f2), Vector.Sum(f3));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> WhInBand(Band band, Vector<int> bands, Vector<int> wh)
    {
        var isInBand = Vector.Equals(bands, new Vector<int>((int)band));
        var inBand = wh & isInBand;
        return Vector.WidenLower(inBand) + Vector.WidenUpper(inBand);
    }

    private static Energy SumHours(ReadOnlySpan<Band> bands, ReadOnlySpan<int> wh, int valuesPerHour)
    {
        Span<long> sums = stackalloc long[(int)Band.F3 + 1];
        for (var hour = 0; hour < bands.Length; hour++)
        {
            foreach (var value in wh.Slice(hour * valuesPerHour, valuesPerHour))
            {
                sums[(int)bands[hour]] += value;
            }
        }

        return new Energy(sums[(int)Band.F1], sums[(int)Band.F2], sums[(int)Band.F3]);
    }

    private Band[] BuildMonth(YearMonth month) => [.. DayRange.Of(month).EachDay().SelectMany(BuildDay)];

    private IEnumerable<Band> BuildDay(LocalDate day)
    {
        var weekday = IsHoliday(day) ? IsoDayOfWeek.Sunday : day.DayOfWeek;
        var midnight = Rome.Zone.AtStartOfDay(day);
        var hoursInDay = Rome.HoursIn(day);
        for (var hoursPassed = 0; hoursPassed < hoursInDay; hoursPassed++)
        {
            yield return BandAt(weekday, midnight.PlusHours(hoursPassed).Hour);
        }
    }

    private static Band BandAt(IsoDayOfWeek weekday, int clockHour) =>
        (weekday, clockHour) switch
        {
            (IsoDayOfWeek.Sunday, _) => Band.F3,
            (_, < 7 or >= 23) => Band.F3,
            (IsoDayOfWeek.Saturday, _) => Band.F2,
            (_, < 8 or >= 19) => Band.F2,
            _ => Band.F1,
        };
}
