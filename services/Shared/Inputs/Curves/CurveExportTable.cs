using System.Text.RegularExpressions;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Curves;

/// <summary>e-distribuzione's export of a load curve: a row a day, in kWh. It names no POD.</summary>
internal static partial class CurveExportTable
{
    private static readonly string[] QuarterColumns =
    [
        .. Enumerable.Range(0, WallClock.Quarters).Select(WallClock.FormatQuarter),
    ];

    public static Layout Layout { get; } =
        new("a load curve", ["Giorno|Data", .. QuarterColumns]) { UsualDecimalMark = ',', HasTrailingDelimiter = true };

    /// <summary>Stands in for the POD of a file that is only described.</summary>
    public static Pod UnknownPod { get; } = Pod.Parse("IT000E00000000");

    public static FileContent Read(Table table, ReadContext context)
    {
        var pod = FindPod(context);
        context.ImportContext = pod.ToString();
        var stamp = new Stamp(context.Options.Now, Rectification: false, Sequence: 0);

        var curves = new List<Row<CurveDay>>();
        foreach (var rowsOfDay in table.Read(ReadRow).GroupBy(row => row.Value.Day))
        {
            var day = rowsOfDay.Key;
            var line = rowsOfDay.First().Line;
            var parts = rowsOfDay.Select(row => row.Value.Wh).ToList();
            context.ReadOrSetAside(line, () => curves.Add(new(line, ToCurveDay(day, parts))), subject: day.Iso());
        }

        return new MeterContent { Curves = curves };

        CurveDay ToCurveDay(LocalDate day, List<int?[]> parts) =>
            new()
            {
                Pod = pod,
                Day = day,
                Stamp = stamp,
                Active = ToCurve(day, parts),
            };
    }

    /// <summary>A quarter-hour's energy in a table, where its unit may be written beside it.</summary>
    public static int ParseWh(Field kwh) => WallClock.ParseWh(kwh.WithoutUnit("kWh"));

    /// <summary>The POD that came with the upload, or else the one in the file's name.</summary>
    private static Pod FindPod(ReadContext context)
    {
        if (context.File.Pod is { } given)
        {
            return given;
        }

        var inName = PodCode().Match(context.FileName);
        if (inName.Success)
        {
            return Pod.Parse(inName.Value);
        }

        context.RefuseUnlessPreview("the file names no POD: give it with the upload, or put it in the file's name");
        return UnknownPod;
    }

    private static ExportRow ReadRow(TableRow row)
    {
        var day = row.ReadRequired("Giorno", field => field.ToDay());
        var wh = new int?[WallClock.Quarters];
        for (var quarter = 0; quarter < wh.Length; quarter++)
        {
            wh[quarter] = row.ReadOptional(QuarterColumns[quarter], ParseWh);
        }

        return new ExportRow(day, wh);
    }

    /// <summary>
    /// A day that is repeated unchanged counts once, except October's long day, which needs two rows.
    /// </summary>
    private static Curve ToCurve(LocalDate day, List<int?[]> parts)
    {
        var needsOneRow = Rome.HoursIn(day) < WallClock.HoursInLongDay;
        if (needsOneRow && parts.All(part => part.SequenceEqual(parts[0])))
        {
            return WallClock.ToCurve(day, [parts[0]]);
        }

        return WallClock.ToCurve(day, parts);
    }

    [GeneratedRegex("[Ii][Tt][0-9]{3}[Ee][0-9A-Za-z]{8}")]
    private static partial Regex PodCode();

    /// <param name="Wh">For each quarter of the clock, null where the cell is empty.</param>
    private readonly record struct ExportRow(LocalDate Day, int?[] Wh);
}
