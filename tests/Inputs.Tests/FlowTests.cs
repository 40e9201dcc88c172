using static Billing.Inputs.Tests.Support.MadeUp;

namespace Billing.Inputs.Tests;

public class FlowTests
{
    private static readonly BandRegisters Active = new(10.5m, 20, 1);
    private static readonly LocalDate LastDay = new(2026, 1, 31);

    [Theory]
    [InlineData("PNO SNM VNO AV DS PNO2G SNM2G AV2G", false)]
    [InlineData("RNO RSN RNV AVR DSR RNO2G DSR2G", true)]
    public void A_reading_is_stamped_from_the_name_and_the_code(string codes, bool rectification) =>
        Assert.All(codes.Split(' '), code => Assert.Equal(
                new RegisterReading
                {
                    Pod = Pod.Parse(PodCode),
                    Day = LastDay,
                    Stamp = new(new LocalDateTime(2026, 2, 5, 6, 0), rectification, 2),
                    AtActivation = code is "AV" or "AVR" or "AV2G",
                    Registers = new() { Active = Active },
                },
                Meter(code, Measure(Bands)).Readings.Only()
            ));

    [Fact]
    public void The_same_bytes_under_a_later_name_are_another_import() =>
        Assert.NotEqual(
            Read(Flow("PNO", Measure(Bands))).Context,
            Read(Flow("PNO", Measure(Bands)), AnyName.With("060000", "070000")).Context
        );

    [Fact]
    public void A_flow_without_a_timestamp_is_described_but_not_imported()
    {
        Read(Flow("PNO", Measure(Bands)), "x_20260205060000_1.zip/letture.xml").Refuses("no timestamp");
        Assert.Equal(1, (int)Describe(Utf8(Flow("PNO", Measure(Bands))), "letture.xml")["rows"]!);
    }

    [Theory]
    [InlineData("\"PNO\"", "\"PNOX\"", "not a known flow")]
    [InlineData("12345678903", "01234567897", "another user")]
    [InlineData("01234567897", "01234567890", "not a valid VAT number")]
    [InlineData("IdentificativiFlusso", "Altro", "IdentificativiFlusso is missing")]
    [InlineData("?>", "?><!DOCTYPE FlussoMisure [<!ENTITY a \"b\">]>", "DTD is not allowed")]
    public void A_flow_that_is_not_ours_to_read_is_refused_whole(string old, string bad, string cause) =>
        Read(Flow("PNO", Measure(Bands)).With(old, bad)).Refuses(cause);

    [Fact]
    public void Order_unknown_elements_and_a_15th_character_change_nothing() =>
        Assert.Equal(
            Meter("PNO", Measure(Bands)).Readings.Only(),
            Read(
                    Flow("PNO", $"<Misura><Nuovo><EaF1>9</EaF1></Nuovo>{Bands}</Misura>{OnDay}")
                        .With(PodCode, PodCode + "7")
                )
                .Clean<MeterContent>()
                .Readings.Only()
        );

    [Theory]
    [InlineData("10,500", "10.500", "decimal comma")]
    [InlineData("10,500", "", "EaF1 is missing")]
    [InlineData("10,500", "-1", "not between")]
    [InlineData("<EaF2>", "<EaF1>1</EaF1><EaF2>", "there twice")]
    [InlineData("<EaF2>", "<TipoDato>X</TipoDato><EaF2>", "TipoDato")]
    [InlineData(Bands, "", "no registers")]
    [InlineData(OnDay, "", "DataMisura or MeseAnno")]
    public void A_bad_block_is_set_aside_and_the_others_go_on(string old, string bad, string cause) =>
        Read(Flow("PNO", Measure(Bands).With(old, bad), Measure(Bands))).SetsAside(4, cause, keeps: 1);

    [Fact]
    public void A_truncated_flow_keeps_the_blocks_before_the_break() =>
        Read(Flow("PNO", Measure(Bands), Measure(Bands))[..^30]).SetsAside(5, "breaks here", keeps: 1);

    [Fact]
    public void Blocks_that_contradict_each_other_are_both_set_aside() =>
        Read(Flow("PNO", Measure(Bands), Measure(Bands.With("10,5", "11,5"))).With("E00000002", "E00000001"))
            .SetsAside(5, "lines 4 and 5");

    [Theory]
    [InlineData("E", "S", Quality.Actual, true)]
    [InlineData("S", "S", Quality.Estimated, true)]
    [InlineData("A", "N", Quality.SelfRead, false)]
    public void A_reading_keeps_its_quality(string kind, string valid, Quality quality, bool validated)
    {
        var reading = Meter("PNO", Measure($"<TipoDato>{kind}</TipoDato><Validato>{valid}</Validato>{Bands}"))
            .Readings.Only();
        Assert.Equal((quality, validated), (reading.Quality, reading.Validated));
    }

    [Fact]
    public void Multipliers_spare_and_reactive_registers_are_passed_on() =>
        Assert.Equal(
            new Registers
            {
                Active = Active,
                Reactive = Active,
                Spare = 3,
                Ka = 0,
                Kr = 25,
            },
            Meter(
                "PNO",
                Measure(
                    $"{Bands}{Bands.With("Ea", "Er")}<EaF4>1</EaF4><EaF6>2</EaF6>",
                    point: "<Ka>0,000</Ka><Kr>25,000</Kr>"
                )
            )
                .Readings.Only()
                .Registers
        );

    [Fact]
    public void Bands_win_over_the_single_register_unless_they_are_all_zero()
    {
        Assert.Equal(
            new Registers { Active = Active },
            Meter("PNO", Measure(Bands + "<EaM>31</EaM>")).Readings.Only().Registers
        );
        Assert.Equal(
            new Registers { Total = 31 },
            Meter("PNO", Measure("<EaF1>0</EaF1><EaF2>0</EaF2><EaF3>0</EaF3><EaM>31</EaM>")).Readings.Only().Registers
        );
    }

    [Theory]
    [InlineData("PNO", 35)]
    [InlineData("PDO", 3.5)]
    public void The_peak_is_the_highest_and_is_multiplied_in_register_flows(string code, decimal kw) =>
        Assert.Equal(
            kw,
            Meter(code, Measure(Bands + "<PotMax>3,000</PotMax><PotF2>3,500</PotF2>", point: "<Kp>10,000</Kp>"))
                .Readings.Only()
                .PeakKw
        );

    [Theory]
    [InlineData("RNO", "03", true)]
    [InlineData("RNO", "2", false)]
    [InlineData("PNO", "3", false)]
    public void Only_reason_3_of_a_rectification_cancels(string code, string reason, bool cancels)
    {
        var reading = Meter(code, $"<Motivazione>{reason}</Motivazione>{Measure(Bands)}").Readings.Only();
        Assert.Equal((cancels, cancels), (reading.Cancels, reading.Registers is null));
    }

    [Theory]
    [InlineData("PNO", false)]
    [InlineData("SOS", true)]
    [InlineData("SNS", true)]
    [InlineData("S2G", true)]
    public void Consumo_is_a_quantity_for_its_period(string code, bool history)
    {
        var period = Meter(code, InMonth + Consumption).Periods.Only();
        Assert.Equal(
            (new LocalDate(2026, 1, 10), LastDay, new Energy(0, 0, 0, 120_500), history),
            (period.From, period.Day, period.Wh, period.History)
        );
    }

    [Theory]
    [InlineData("18/02", 17)]
    [InlineData("16/02", 16)]
    public void A_new_meter_is_read_on_the_eve_of_its_first_day_but_not_before_the_removal(string installed, int day) =>
        Assert.Equal(
            [
                (ReadingKind.Removal, 16, new Registers { Active = Active }),
                (ReadingKind.Installation, day, new Registers { Total = 3, Ka = 2 }),
            ],
            Meter("SMIS", MeterChange.With("18/02", installed))
                .Readings.Select(row => (row.Value.Kind, row.Value.Day.Day, row.Value.Registers))
        );

    [Fact]
    public void Half_a_meter_change_is_not_kept() =>
        Read(Flow("SMIS", MeterChange.With("3,000", "x"))).SetsAside(4, "EaM");

    [Fact]
    public void Other_flows_tell_only_the_digits_of_a_point()
    {
        var digits = Meter("PNO", Measure(Bands, point: "<Trattamento>M</Trattamento><CifreAtt>5</CifreAtt>"))
            .Technical.Only();
        Assert.Equal(new TechnicalData(digits.Pod, LastDay, digits.Stamp) { Digits = 5 }, digits);
        Assert.Equal(
            digits with
            {
                From = new LocalDate(2026, 2, 18),
                Digits = 6,
            },
            Meter("SMIS", MeterChange).Technical.Only()
        );
    }

    [Theory]
    [InlineData("SOF")]
    [InlineData("SNF")]
    [InlineData("F2G")]
    public void A_technical_flow_gives_data_and_no_readings(string code)
    {
        var content = Meter(code, $"{Technical}<Misura>{Bands}</Misura>");
        var data = content.Technical.Only();
        Assert.Equal(
            (new LocalDate(2026, 2, 1), 4.5m, 5m, Treatment.Hourly, Voltage.Medium),
            (data.From, data.Kw, data.AvailableKw, data.Treatment, data.Voltage)
        );
        Assert.Equal((false, false, SocialBonus.OneOrTwo, 6), (data.Domestic, data.Resident, data.Bonus, data.Digits));
        Assert.Empty(content.Readings);
    }

    private static MeterContent Meter(string code, string block) => Read(Flow(code, block)).Clean<MeterContent>();
}
