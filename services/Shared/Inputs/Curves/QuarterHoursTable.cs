using System.Globalization;
using System.Text.RegularExpressions;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Curves;

/// <summary>
/// The load curves of Unareti and Duereti: a row for each quarter-hour, in kWh. A row has the time at which its quarter
/// starts on the wall clock, and that clock's offset from UTC.
/// </summary>
internal static partial class QuarterHoursTable
{
    private const string OffsetColumn = "FL_ORA_LEGALE";
    private const string ActiveColumn = "ATTIVA_PRELEVATA";
    private const string ReactiveColumn = "REATTIVA_INDUTTIVA_PRELEVATA";
    private const int MinutesPerQuarter = 15;
    private const int DigitsInTime = 6;

    public static Layout Layout { get; } =
        new(
            "a load curve",
            Required: ["POD", "DATA", "ORA", OffsetColumn, $"{ActiveColumn}|CONSUMO_{ActiveColumn}"],
            Optional: [$"{ReactiveColumn}|CONSUMO_{ReactiveColumn}", "TIPO_DATO"]
        )
        {
            UsualDecimalMark = ',',
        };

    public static FileContent Read(Table table, ReadContext context)
    {
        var stamp = new Stamp(context.Options.Now, Rectification: false, Sequence: 0);
        var curves = new List<Row<CurveDay>>();
        foreach (var rowsOfDay in table.Read(ReadRow).GroupBy(row => (row.Value.Pod, row.Value.Start.Date)))
        {
            var line = rowsOfDay.First().Line;
            var subject = $"{rowsOfDay.Key.Pod} on {rowsOfDay.Key.Date.Iso()}";
            context.ReadOrSetAside(line, () => curves.Add(new(line, ToCurveDay([.. rowsOfDay], stamp))), subject);
        }

        return new MeterContent { Curves = curves };
    }

    private static Quarter ReadRow(TableRow row)
    {
        var pod = row.ReadRequired("POD", field => field.ToPod());
        var day = row.ReadRequired("DATA", field => field.ToDay());
        var time = row.ReadRequired("ORA", ParseTime);
        return new Quarter(pod, day.At(time))
        {
            Offset = row.ReadOptional(OffsetColumn, field => Offset.FromHours(field.ToInteger(1, 2))),
            Wh = row.ReadOptional(ActiveColumn, CurveExportTable.ParseWh),
            Varh = row.ReadOptional(ReactiveColumn, WallClock.ParseWh),
            IsEstimated = row.ReadOptional("TIPO_DATO", field => field.ToOneOf("E", "S") == "S") ?? false,
        };
    }

    /// <summary><c>001500</c>, which a spreadsheet turns into <c>1500</c>, or else <c>00:15</c>.</summary>
    private static LocalTime ParseTime(Field field)
    {
        var text = field.Text.All(char.IsAsciiDigit) ? field.Text.PadLeft(DigitsInTime, '0') : field.Text;
        if (StartOfQuarter().Match(text) is not { Success: true } time)
        {
            throw field.Refusal("is not the start of a quarter-hour: write it as 001500 or 00:15");
        }

        return new LocalTime(ReadPart("hour"), ReadPart("minute"));

        int ReadPart(string name) => int.Parse(time.Groups[name].ValueSpan, CultureInfo.InvariantCulture);
    }

    private static CurveDay ToCurveDay(List<Row<Quarter>> rows, Stamp stamp)
    {
        var first = rows[0].Value;
        var quarters = PutInOrder(first.Start.Date, rows);
        var hasReactive = quarters.Exists(quarter => quarter.Varh is not null);
        return new CurveDay
        {
            Pod = first.Pod,
            Day = first.Start.Date,
            Stamp = stamp,
            Quality = quarters.Exists(quarter => quarter.IsEstimated) ? Quality.Estimated : Quality.Actual,
            Active = ToCurve(quarters, ActiveColumn, quarter => quarter.Wh),
            Reactive = hasReactive ? ToCurve(quarters, ReactiveColumn, quarter => quarter.Varh) : null,
        };
    }

    private static Curve ToCurve(List<Quarter> quarters, string column, Func<Quarter, int?> getValue)
    {
        return new Curve([.. quarters.Select(RequireValue)]);

        int RequireValue(Quarter quarter) =>
            getValue(quarter) ?? throw new RefusalException($"{column} is empty at {Describe(quarter.Start)}");
    }

    /// <summary>One row for each quarter-hour that passed: 92, 96 or 100.</summary>
    private static List<Quarter> PutInOrder(LocalDate day, List<Row<Quarter>> rows)
    {
        var byStart = new Dictionary<Instant, Quarter>();
        foreach (var (line, quarter) in rows)
        {
            if (FindStart(quarter) is { } start)
            {
                if (!byStart.TryAdd(start, quarter) && byStart[start] != quarter)
                {
                    throw new RefusalException($"{Describe(quarter.Start)} is there twice, with other values", line);
                }
            }
            else if (quarter.Wh > 0 || quarter.Varh > 0)
            {
                throw new RefusalException(
                    $"{Describe(quarter.Start)} has energy, but that day has no such time with its {OffsetColumn}, "
                        + "which is 1 in winter and 2 in summer",
                    line
                );
            }
        }

        return [.. ListStarts(day).Select(start => byStart.GetValueOrDefault(start) ?? throw RefuseAsMissing(start))];
    }

    /// <returns>Null for a time that never was. When the clocks change, exports pad the day with such rows.</returns>
    private static Instant? FindStart(Quarter quarter)
    {
        if (quarter.Offset is not { } offset)
        {
            return null;
        }

        var start = quarter.Start.WithOffset(offset).ToInstant();
        return Rome.Zone.GetUtcOffset(start) == offset ? start : null;
    }

    private static IEnumerable<Instant> ListStarts(LocalDate day)
    {
        var midnight = day.AtStartOfDayInZone(Rome.Zone).ToInstant();
        var quarters = Enumerable.Range(0, Rome.HoursIn(day) * WallClock.QuartersPerHour);
        return quarters.Select(quarter => midnight + Duration.FromMinutes(quarter * MinutesPerQuarter));
    }

    private static RefusalException RefuseAsMissing(Instant start)
    {
        var onClock = start.InZone(Rome.Zone);
        var offsetHours = onClock.Offset.ToTimeSpan().Hours;
        return new($"no row gives {Describe(onClock.LocalDateTime)} with {OffsetColumn} {offsetHours}");
    }

    private static string Describe(LocalDateTime start) => $"{start.Hour:00}:{start.Minute:00}";

    [GeneratedRegex("^(?<hour>[01]?[0-9]|2[0-3])[:.]?(?<minute>00|15|30|45)(?:[:.]?00)?$")]
    private static partial Regex StartOfQuarter();

    private sealed record Quarter(Pod Pod, LocalDateTime Start)
    {
        public Offset? Offset { get; init; }

        public int? Wh { get; init; }

        public int? Varh { get; init; }

        public bool IsEstimated { get; init; }
    }
}
