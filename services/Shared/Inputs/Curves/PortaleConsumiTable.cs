using Billing.Inputs.Tables;
using Billing.Inputs.Values;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Curves;

/// <summary>
/// Portale Consumi's <c>letture.csv</c>: a row a day, with its quarter-hours in kWh. A day that was rectified is there
/// again, with the day on which that was received.
/// </summary>
internal static class PortaleConsumiTable
{
    private const int QuartersInShortDay = WallClock.HoursInShortDay * WallClock.QuartersPerHour;
    private const int QuartersInLongDay = WallClock.HoursInLongDay * WallClock.QuartersPerHour;

    private static readonly string[] QuarterColumns =
    [
        .. Enumerable.Range(1, QuartersInLongDay).Select(number => $"ea{number}"),
    ];

    /// <summary>In the SII's words: sent by mistake, or reconstructed after fraud or a fault.</summary>
    private static readonly string[] DoubtfulReasons = ["per errore", "annull", "ricostru"];

    public static Layout Layout { get; } =
        new(
            "a load curve",
            Required: ["pod", "data_lettura", .. QuarterColumns[..WallClock.Quarters]],
            Optional:
            [
                "data_ricezione",
                "motivazione",
                "tipo_flusso",
                "annomese_riferimento",
                .. QuarterColumns[WallClock.Quarters..],
            ]
        )
        {
            UsualDecimalMark = '.',
        };

    public static FileContent Read(Table table, ReadContext context)
    {
        var curves = new List<Row<CurveDay>>();
        var rows = table.Read(row => ReadRow(row, context.Options.Now));
        foreach (var rowsOfDay in rows.GroupBy(row => (row.Value.Pod, row.Value.Day)))
        {
            var latest = rowsOfDay.Select(row => row.Value.Stamp).Max(Stamp.Order);
            var inForce = rowsOfDay.Where(row => row.Value.Stamp == latest).ToList();
            var line = inForce[0].Line;
            var subject = $"{rowsOfDay.Key.Pod} on {rowsOfDay.Key.Day.Iso()}";
            context.ReadOrSetAside(line, () => curves.Add(new(line, ToCurveDay(inForce))), subject);
            if (inForce.Count < rowsOfDay.Count())
            {
                context.Note($"{subject}: line {line} replaces what was received before it");
            }
        }

        return new MeterContent { Curves = curves };
    }

    private static DayRow ReadRow(TableRow row, LocalDateTime now)
    {
        var pod = row.ReadRequired("pod", field => field.ToPod());
        var day = row.ReadRequired("data_lettura", field => field.ToDay());
        var received = row.ReadOptional("data_ricezione", field => field.ToDay());
        var reason = row.Optional("motivazione");
        var stamp = new Stamp(received?.AtMidnight() ?? now, Rectification: reason is not null, Sequence: 0);
        var wh = Array.ConvertAll(QuarterColumns, column => row.ReadOptional(column, CurveExportTable.ParseWh));
        return new DayRow(pod, day, stamp, reason, wh);
    }

    private static CurveDay ToCurveDay(List<Row<DayRow>> rows)
    {
        if (rows.Select(row => row.Value.Reason).FirstOrDefault(IsDoubtful) is { } reason)
        {
            throw reason.Refusal("withdraws or reconstructs a measure: take this day from the SII's flow");
        }

        var first = rows[0].Value;
        var parts = rows.Select(row => row.Value.Wh).DistinctBy(wh => string.Join(';', wh));
        return new CurveDay
        {
            Pod = first.Pod,
            Day = first.Day,
            Stamp = first.Stamp,
            Active = ToCurve(first.Day, [.. parts]),
        };
    }

    private static bool IsDoubtful(Field? reason)
    {
        var text = reason?.Text ?? "";
        var hasDoubtfulCode = text.TrimStart('0') is "3" or "4" or "5";
        return hasDoubtfulCode
            || DoubtfulReasons.Any(words => text.Contains(words, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The columns follow the wall clock, unless a row has just the 92 or 100 values of its day.</summary>
    private static Curve ToCurve(LocalDate day, List<int?[]> parts)
    {
        var quarters = Rome.HoursIn(day) * WallClock.QuartersPerHour;
        var changesClocks = quarters is QuartersInShortDay or QuartersInLongDay;
        if (changesClocks && parts is [var only] && FillsExactly(only, quarters))
        {
            return new Curve([.. only.OfType<int>()]);
        }

        if (parts.TrueForAll(part => FillsExactly(part, 0)))
        {
            throw new RefusalException("the row has no curve, and this file's registers are not read");
        }

        if (parts.Exists(part => part[WallClock.Quarters..].Any(wh => wh > 0)))
        {
            throw new RefusalException("there is energy after ea96, but the row is not a whole day of 25 hours");
        }

        // Of October's two rows, the one in summer time ends at 03:00.
        var summerTimeFirst = parts.OrderBy(GoesOnAfterThree);
        return WallClock.ToCurve(day, [.. summerTimeFirst]);
    }

    private static bool GoesOnAfterThree(int?[] part)
    {
        const int ThreeOClock = 3 * WallClock.QuartersPerHour;
        return part[0] is null || part[ThreeOClock..].Any(wh => wh > 0);
    }

    private static bool FillsExactly(int?[] wh, int count) =>
        wh.Take(count).All(value => value is not null) && wh.Skip(count).All(value => value is null);

    /// <param name="Reason">Why the row rectifies an earlier one, if it does.</param>
    /// <param name="Wh">For each of <c>ea1</c> to <c>ea100</c>, null where there is no value.</param>
    private sealed record DayRow(Pod Pod, LocalDate Day, Stamp Stamp, Field? Reason, int?[] Wh);
}
