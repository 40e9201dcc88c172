using System.Globalization;
using System.Text;
using static Billing.Inputs.Tests.Support.MadeUp;

namespace Billing.Inputs.Tests;

public class CurveTests
{
    private const string Cancelled = "<Motivazione>3</Motivazione>";

    [Fact]
    public void The_short_day_has_92_quarters() =>
        Assert.Equal(
            [.. Enumerable.Range(1, 8), .. Enumerable.Range(13, 84)],
            Curves(Measure(Ea(29, 1, quarter => quarter is < 9 or > 12), "<MeseAnno>03/2026</MeseAnno>"))
                .Only()
                .Active!.Values.ToArray()
        );

    [Fact]
    public void The_long_day_has_100_quarters_whichever_part_comes_first() =>
        Assert.Equal(
            [.. Enumerable.Range(1, 12), .. Enumerable.Range(9, 88)],
            Curves(
                    Measure(
                        Ea(26, 3, quarter => quarter >= 9) + Ea(26, 2, quarter => quarter <= 12),
                        "<MeseAnno>10/2025</MeseAnno>"
                    )
                )
                .Only()
                .Active!.Values.ToArray()
        );

    [Theory]
    [InlineData("01/2026", 5, 0, 95, "quarter-hour 96 (23:45-00:00) has no value")]
    [InlineData("01/2026", 5, 1, 96, "Dst 1 does not fit")]
    [InlineData("02/2026", 30, 0, 96, "not between 1 and 28")]
    [InlineData("03/2026", 29, 1, 96, "the change of the clocks leaves it out")]
    [InlineData("10/2025", 26, 0, 96, "two parts")]
    public void A_bad_day_is_set_aside_alone(string month, int day, int dst, int quarters, string cause) =>
        Read(
                Flow(
                    "PDO",
                    Measure(Ea(1) + Ea(day, dst, quarter => quarter <= quarters), $"<MeseAnno>{month}</MeseAnno>")
                )
            )
            .SetsAside(6, cause, keeps: 1);

    [Fact]
    public void Every_day_has_the_peak_and_the_last_has_the_registers() =>
        Assert.Equal(
            [(3m, true, false), (3m, false, true)],
            Curves(Measure($"<PotMax>3</PotMax>{Bands}{Ea(30)}{Ea(30, name: "Er")}{Ea(31)}", InMonth, "<Kp>10</Kp>"))
                .Select(row =>
                    (
                        row.Value.PeakKw.GetValueOrDefault(),
                        row.Value.Reactive is not null,
                        row.Value.Registers is not null
                    )
                )
        );

    [Fact]
    public void A_daily_block_has_its_registers_with_its_curve() =>
        Assert.NotNull(Curves(Measure(Bands + Ea(31)), "PDO2G").Only().Registers);

    [Fact]
    public void Registers_outlive_a_curve_that_is_set_aside() =>
        Assert.Single(
            Assert
                .IsType<MeterContent>(
                    Read(Flow("PDO2G", Measure(Bands + Ea(31, has: quarter => quarter < 50)))).Content
                )
                .Readings
        );

    [Theory]
    [InlineData($"{InMonth}<Misura><Ea>7</Ea></Misura>", 7, 1)]
    [InlineData(InMonth, 1, 31)]
    [InlineData(OnDay, 31, 1)]
    public void A_cancellation_withdraws_the_days_it_lists_or_else_all(string block, int first, int count) =>
        Assert.Equal(
            Enumerable.Range(first, count).Select(day => (day, true)),
            Curves(Cancelled + block, "RFO").Select(row => (row.Value.Day.Day, row.Value.Cancels))
        );

    [Fact]
    public void The_sample_exports_give_their_totals()
    {
        var totals = Encoding.UTF8.GetString(Fixture("totals.csv")).Trim().Split('\n', StringSplitOptions.TrimEntries)[
            1..
        ];
        Assert.Equal(3, totals.Length);
        Assert.All(totals.Select(line => line.Split(',')), total =>
        {
            var summary = Describe(Fixture(total[0]), total[0]);
            var month = Assert.Single(summary["months"]!.AsArray())!;
            Assert.Equal((false, total[1]), ((bool)summary["refused"]!, (string)month["month"]!));
            Assert.Equal(
                total[2..].Select(kwh => decimal.Parse(kwh, CultureInfo.InvariantCulture)),
                [(decimal)month["f1"]!, (decimal)month["f2"]!, (decimal)month["f3"]!]
            );
        });
    }

    [Fact]
    public void An_export_takes_its_pod_from_the_upload_or_else_its_name()
    {
        var uploaded = InputReader.Read(
            new InputFile(AnyName, Utf8(CurveExport()), Pod.Parse("IT999E00000009")),
            Options
        );
        Assert.Equal(("IT999E00000009", PodCode), (uploaded.Context, Read(CurveExport()).Context));
        Assert.Equal(Options.Now, uploaded.Clean<MeterContent>().Curves.Only().Stamp.At);
        Read(CurveExport(), "ExportData.csv").Refuses("names no POD");
    }

    [Fact]
    public void The_mobile_app_s_export_reads_the_same() =>
        Assert.Equal(
            Read(CurveExport()).Clean<MeterContent>().Curves.Only(),
            Read(CurveExport().With("\"", "").With("/2025;", "/2025 00:00;")).Clean<MeterContent>().Curves.Only()
        );

    [Fact]
    public void An_empty_cell_of_an_export_is_not_zero()
    {
        var cells = CurveExport().Split(';');
        cells[^2] = "";
        Read(string.Join(';', cells)).SetsAside(2, "quarter-hour 96");
    }

    private static IReadOnlyList<Row<CurveDay>> Curves(string block, string code = "PDO") =>
        Read(Flow(code, block)).Clean<MeterContent>().Curves;
}
