using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Billing.Pricing.Calendar;

/// <summary>Gives each hour its time band: F1, F2 or F3.</summary>
public sealed class BandCalendar(IReadOnlyList<Holiday> holidays)
{
    private readonly ConcurrentDictionary<YearMonth, Band[]> _months = new();

    /// <summary>The band of every hour that really passes in these days, which lie in one month.</summary>
    public ReadOnlySpan<Band> HoursOf(DayRange days)
    {
        var month = days.From.ToYearMonth();
        return _months
            .GetOrAdd(month, static (each, calendar) => calendar.Build(each), this)
            .AsSpan(Rome.HoursBefore(days.From, DayRange.Of(month)), Rome.HoursIn(days));
    }

    /// <summary>Sums a curve of hours or of quarter-hours that covers these days, which lie in one month.</summary>
    public Energy Sum(DayRange days, ReadOnlySpan<int> wh)
    {
        var bands = HoursOf(days);
        var perHour = Math.DivRem(wh.Length, bands.Length, out var odd);
        if (perHour == 0 || odd != 0)
        {
            throw new ArgumentException(
                $"{wh.Length} values do not cover the {bands.Length} hours of {days}",
                nameof(wh)
            );
        }

        var inBlocks = perHour == 1 ? bands.Length - (bands.Length % Vector<int>.Count) : 0;
        return SumBlocks(bands[..inBlocks], wh) + SumHours(bands[inBlocks..], wh[inBlocks..], perHour);
    }

    /// <summary>Each band's plain mean in EUR/kWh, from prices in EUR/MWh. An incomplete month has none.</summary>
    public PunMeans? MeansOf(YearMonth month, IEnumerable<HourlyValues> prices)
    {
        var days = DayRange.Of(month);
        var bands = HoursOf(days).ToArray();
        var hours = prices
            .Where(day => days.Contains(day.Day))
            .OrderBy(day => day.Day)
            .SelectMany(day => day.Hours)
            .ToList();
        if (hours.Count != bands.Length)
        {
            return null;
        }

        return new PunMeans(
            Mean(Band.F1, Band.F2, Band.F3),
            Mean(Band.F1),
            Mean(Band.F2),
            Mean(Band.F3),
            Mean(Band.F2, Band.F3)
        );

        decimal Mean(params Band[] of) =>
            Round.To(5, hours.Where((_, hour) => of.Contains(bands[hour])).Average() / 1000);
    }

    /// <summary>
    /// Hourly values, as many at a time as the processor takes. They are added as 64-bit integers, which a month cannot
    /// overflow.
    /// </summary>
    private static Energy SumBlocks(ReadOnlySpan<Band> bands, ReadOnlySpan<int> wh)
    {
        var blocks = MemoryMarshal.Cast<Band, Vector<int>>(bands);
        var values = MemoryMarshal.Cast<int, Vector<int>>(wh);
        Vector<long> f1 = default,
            f2 = default,
            f3 = default;
        for (var block = 0; block < blocks.Length; block++)
        {
            f1 += In(Band.F1, blocks[block], values[block]);
            f2 += In(Band.F2, blocks[block], values[block]);
            f3 += In(Band.F3, blocks[block], values[block]);
        }

        return new Energy(Vector.Sum(f1), Vector.Sum(f2), Vector.Sum(f3));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<long> In(Band band, Vector<int> bands, Vector<int> wh)
        {
            var own = wh & Vector.Equals(bands, new Vector<int>((int)band));
            return Vector.WidenLower(own) + Vector.WidenUpper(own);
        }
    }

    private static Energy SumHours(ReadOnlySpan<Band> bands, ReadOnlySpan<int> wh, int perHour)
    {
        Span<long> sums = stackalloc long[(int)Band.F3 + 1];
        for (var hour = 0; hour < bands.Length; hour++)
        {
            foreach (var value in wh.Slice(hour * perHour, perHour))
            {
                sums[(int)bands[hour]] += value;
            }
        }

        return new Energy(sums[(int)Band.F1], sums[(int)Band.F2], sums[(int)Band.F3]);
    }

    private Band[] Build(YearMonth month) =>
        [
            .. DayRange
                .Of(month)
                .EachDay()
                .SelectMany(day =>
                {
                    var weekday = holidays.Any(holiday => holiday.FallsOn(day)) ? IsoDayOfWeek.Sunday : day.DayOfWeek;
                    var midnight = Rome.Zone.AtStartOfDay(day);
                    return Enumerable
                        .Range(0, Rome.HoursIn(day))
                        .Select(passed => BandOf(weekday, midnight.PlusHours(passed).Hour));
                }),
        ];

    private static Band BandOf(IsoDayOfWeek weekday, int clockHour) =>
        (weekday, clockHour) switch
        {
            (IsoDayOfWeek.Sunday, _) or (_, < 7 or >= 23) => Band.F3,
            (IsoDayOfWeek.Saturday, _) or (_, < 8 or >= 19) => Band.F2,
            _ => Band.F1,
        };
}
