using System.Text.RegularExpressions;
using Billing.Inputs.Tables;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Curves;

/// <summary>e-distribuzione's export of a load curve: a row a day, in kWh. It names no POD.</summary>
internal static partial class CurveExportTable
{
    private static readonly string[] Quarters = [.. Enumerable.Range(0, WallClock.Quarters).Select(WallClock.NameOf)];

    public static Layout Layout { get; } =
        new("a load curve", ["Giorno", .. Quarters]) { UsualMark = ',', HasTrailingDelimiter = true };

    /// <summary>Stands in for the POD of a file that is only described.</summary>
    public static Pod UnknownPod { get; } = Pod.Parse("IT000E00000000");

    public static FileContent Read(Table table, ReadContext intake)
    {
        var pod = intake.File.Pod
            ?? PodInName(intake.FileName)
            ?? intake.NeededToImport(
                "the file names no POD: give it with the upload, or put it in the file's name",
                UnknownPod
            );
        intake.Context = pod.ToString();
        var stamp = new Stamp(intake.Options.Now, Rectification: false, Sequence: 0);
        var curves = new List<Row<CurveDay>>();
        foreach (var rows in table.Read(ReadRow).GroupBy(row => row.Value.Day))
        {
            var (day, line) = (rows.Key, rows.First().Line);
            intake.Try(
                line,
                () =>
                    curves.Add(
                        new(
                            line,
                            new CurveDay
                            {
                                Pod = pod,
                                Day = day,
                                Stamp = stamp,
                                Active = CurveOf(day, [.. rows.Select(row => row.Value.Wh)]),
                            }
                        )
                    ),
                day.Iso()
            );
        }

        return new MeterContent { Curves = curves };
    }

    private static (LocalDate Day, int?[] Wh) ReadRow(TableRow row) =>
        (
            row.Required("Giorno").Day(),
            Array.ConvertAll(Quarters, quarter => row.Optional(quarter) is { } kwh ? WallClock.WhOf(kwh) : (int?)null)
        );

    /// <summary>An ordinary day that is repeated unchanged counts once.</summary>
    private static Curve CurveOf(LocalDate day, List<int?[]> rows) =>
        WallClock.CurveOf(
            day,
            Rome.HoursIn(day) < 25 && rows.All(row => row.SequenceEqual(rows[0])) ? [rows[0]] : rows
        );

    private static Pod? PodInName(string fileName) =>
        PodShape().Match(fileName) is { Success: true } code ? Pod.Parse(code.Value) : null;

    [GeneratedRegex("[Ii][Tt][0-9]{3}[Ee][0-9A-Za-z]{8}")]
    private static partial Regex PodShape();
}
