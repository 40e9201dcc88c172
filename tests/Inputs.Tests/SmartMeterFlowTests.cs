using static Billing.Inputs.Tests.Support.MadeUp;

namespace Billing.Inputs.Tests;

/// <summary>The files under <c>Fixtures/flows</c> are made up.</summary>
public class SmartMeterFlowTests
{
    private const string Constants = "<Ka>40,000</Ka><Kr>20,000</Kr><Kp>10,000</Kp>";

    [Fact]
    public void A_curve_is_multiplied_by_Ka_and_Kr_and_its_peak_by_Kp()
    {
        var file = Assert.Single(FilesIn("curve-ka"));

        var curve = Describe(file.Content, file.Name)["curves"]![0]!;

        Assert.Equal(
            (384m, 76.8m, 16m),
            ((decimal)curve["kwh"]!, (decimal)curve["kvarh"]!, (decimal)curve["peak_kw"]!)
        );
    }

    [Fact]
    public void Each_constant_has_its_own_values_and_the_other_reading_is_the_curve_as_written()
    {
        var values = $"<PotMax>0,4</PotMax>{Ea(13)}{Ea(13, name: "Er")}";
        var written = Read(Flow("PDO", Measure(values, InMonth))).Clean<MeterContent>().Curves.Only();

        var day = Read(Flow("PDO", Measure(values, InMonth, Constants))).Clean<MeterContent>().Curves.Only();

        Assert.Equal((40, 20, 4m), (day.Active!.Values[0], day.Reactive!.Values[0], day.PeakKw));
        Assert.Equal(written, CurveScale.FindOtherReading(day)! with { Constants = null });
    }

    [Fact]
    public void A_setting_says_that_curves_come_multiplied()
    {
        var file = Assert.Single(FilesIn("curve-ka"));
        var options = Options with { Codes = new SiiCodes { CurvesMultiplied = true } };

        var day = InputReader.Read(file, options).Clean<MeterContent>().Curves.Only();

        Assert.Equal((100, 4000), (day.Active!.Values[0], CurveScale.FindOtherReading(day)!.Active!.Values[0]));
        Assert.Empty(Misreadings.Find(file, options));
    }

    [Fact]
    public void A_curve_that_could_not_be_so_large_came_multiplied()
    {
        var block = Measure(Ea(13).With("\"0,001\"", "\"500,000\""), InMonth, "<Ka>6000</Ka>");

        var day = Read(Flow("PDO", block)).Clean<MeterContent>().Curves.Only();

        Assert.Equal((500_000, null), (day.Active!.Values[0], CurveScale.FindOtherReading(day)));
    }

    [Theory]
    [InlineData("daily-registers/one-day", 1)]
    [InlineData("daily-registers/three-days", 3)]
    public void A_daily_blocks_registers_are_of_its_curves_day(string folder, int days)
    {
        (int, BandRegisters?)[] expected =
        [
            (13, new(1030.8m, 1026.8m, 1067.2m)),
            (14, new(1035.2m, 1028.8m, 1070.4m)),
            (15, new(1039.6m, 1030.8m, 1073.6m)),
        ];

        var content = ReadOnly(folder);

        Assert.Equal(expected[..days], content.Curves.Select(row => (row.Value.Day.Day, row.Value.Registers?.Active)));
        Assert.All(content.Curves, row => Assert.Equal(9600, row.Value.Active!.Values.ToArray().Sum()));
        Assert.Empty(content.Readings);
    }

    [Fact]
    public void The_long_day_of_October_is_a_daily_block_too()
    {
        var longDay = Ea(26, dst: 2, has: quarter => quarter <= 12) + Ea(26, dst: 3, has: quarter => quarter >= 9);

        var content = Read(Flow("PDO2G", Measure(Bands + longDay, "<MeseAnno>10/2025</MeseAnno>")))
            .Clean<MeterContent>();

        Assert.NotNull(content.Curves.Only().Registers);
    }

    [Fact]
    public void The_registers_of_a_daily_block_keep_their_day_when_its_curve_is_set_aside()
    {
        var result = Read(Flow("PDO2G", Measure(Bands + Ea(13, has: quarter => quarter < 50), InMonth)));

        Assert.Equal(13, Assert.IsType<MeterContent>(result.Content).Readings.Only().Day.Day);
    }

    [Fact]
    public void Registers_of_a_month_that_is_not_over_are_of_the_curves_last_day()
    {
        var content = Read(Flow("PDO2G", Measure(Bands + Ea(2) + Ea(3), "<MeseAnno>02/2026</MeseAnno>")))
            .Clean<MeterContent>();

        Assert.Equal([false, true], content.Curves.Select(row => row.Value.Registers is not null));
    }

    [Fact]
    public void PotM_and_ErM_are_the_peak_and_the_reactive_register()
    {
        var reading = ReadOnly("potm").Readings.Only();

        Assert.Equal((34.5m, 21000m), (reading.PeakKw, reading.Registers!.ReactiveTotal));
    }

    [Fact]
    public void Readings_at_other_work_are_read_and_SMR_is_a_rectification()
    {
        var readings = FilesIn("flow-codes")
            .Select(file => InputReader.Read(file, Options).Clean<MeterContent>().Readings.Only())
            .ToList();

        Assert.All(readings, reading =>
            Assert.Equal(
                (new LocalDate(2026, 1, 15), new BandRegisters(1100, 1050, 1075)),
                (reading.Day, reading.Registers!.Active)
            )
        );
        Assert.Equal([false, false, true, false], readings.Select(reading => reading.Stamp.Rectification));
    }

    [Theory]
    [InlineData("EIN", false)]
    [InlineData("RIN2G", true)]
    [InlineData("RTR", true)]
    [InlineData("VPR", true)]
    public void The_other_codes_of_work_on_the_point_are_known(string code, bool rectification) =>
        Assert.Equal(
            rectification,
            Read(Flow(code, Measure(Bands))).Clean<MeterContent>().Readings.Only().Stamp.Rectification
        );

    [Theory]
    [InlineData("INT")]
    [InlineData("INTR2G")]
    public void A_flow_whose_meaning_is_not_known_is_reported(string code) =>
        Read(Flow(code, Measure(Bands))).Refuses("meaning is not known");

    [Theory]
    [InlineData("history/curve-only", 88, 65.6, 115.2)]
    [InlineData("history/six-bands", 55, 45, 55)]
    public void History_gives_a_month_by_band_and_nothing_to_bill(string folder, decimal f1, decimal f2, decimal f3)
    {
        var file = Assert.Single(FilesIn(folder));

        var month = Describe(file.Content, file.Name)["months"]![0]!;

        Assert.Equal(
            ("2025-02", f1, f2, f3),
            ((string?)month["month"], (decimal)month["f1"]!, (decimal)month["f2"]!, (decimal)month["f3"]!)
        );
        Assert.Equal((1, true), (ReadOnly(folder).Rows, ReadOnly(folder).Periods.Only().History));
    }

    [Fact]
    public void A_day_that_a_historys_curve_lacks_is_not_zero() =>
        Assert.Equal(
            [(1, 2), (4, 4)],
            Read(Flow("SOS", $"{InMonth}<Consumo>{Ea(1)}{Ea(2)}{Ea(4)}</Consumo>"))
                .Clean<MeterContent>()
                .Periods.Select(row => (row.Value.From.Day, row.Value.Day.Day))
        );

    [Theory]
    [InlineData("RNO", 4, ReconstructionCause.Fraud)]
    [InlineData("RNO", 5, ReconstructionCause.Fault)]
    [InlineData("RNO", 2, null)]
    [InlineData("PNO", 4, null)]
    public void Reasons_4_and_5_of_a_rectification_are_reconstructions(
        string code,
        int reason,
        ReconstructionCause? cause
    )
    {
        var flow = Flow(code, $"<Motivazione>{reason}</Motivazione>{InMonth}{Consumption}");

        Assert.Equal(cause, Read(flow).Clean<MeterContent>().Periods.Only().Reconstruction);
        Assert.Equal(cause is null ? 0 : 1, Misreadings.Find(new InputFile(AnyName, Utf8(flow)), Options).Count);
    }

    [Theory]
    [InlineData("curve-ka", "Ka and Kr")]
    [InlineData("daily-registers/three-days", "month's end")]
    [InlineData("potm", "PotM", "ErM")]
    [InlineData("flow-codes", "flow code")]
    [InlineData("history/curve-only", "only curves")]
    [InlineData("history/six-bands", "Consumo_StD")]
    public void What_the_first_release_misread_is_named(string folder, params string[] words) =>
        Assert.All(FilesIn(folder), file =>
        {
            var reasons = Misreadings.Find(file, Options);
            Assert.Equal(words.Length, reasons.Count);
            Assert.All(words.Zip(reasons), pair => Assert.Contains(pair.First, pair.Second, StringComparison.Ordinal));
        });

    [Fact]
    public void What_it_read_rightly_or_is_still_refused_is_not()
    {
        string[] files =
        [
            Flow("PNO", Measure(Bands, point: Constants)),
            Flow("PDO2G", Measure(Bands + Ea(31), InMonth)),
            Flow("SMIS", MeterChange),
            Flow("SOS", InMonth + Consumption),
            Flow("INT", Measure(Bands)),
            MadeUp.Supplies,
        ];

        Assert.All(files, file => Assert.Empty(Misreadings.Find(new InputFile(AnyName, Utf8(file)), Options)));
    }

    private static MeterContent ReadOnly(string folder) =>
        InputReader.Read(Assert.Single(FilesIn(folder)), Options).Clean<MeterContent>();

    private static IEnumerable<InputFile> FilesIn(string folder) =>
        Directory
            .GetFiles(Path.Combine(AppContext.BaseDirectory, "Fixtures", "flows", folder))
            .Order(StringComparer.Ordinal)
            .Select(path => new InputFile(Path.GetFileName(path), File.ReadAllBytes(path)));
}
