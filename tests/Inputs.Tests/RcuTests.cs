namespace Billing.Inputs.Tests;

public class RcuTests
{
    [Theory]
    [InlineData("12345678903_RCU_202602.csv")]
    [InlineData("12345678903_RCU_T_2602_1.csv")]
    public void A_row_counts_from_the_month_in_the_name(string name)
    {
        var (result, first) = (Read(MadeUp.Rcu, name), new LocalDate(2026, 2, 1));
        var expected = new TechnicalData(Pod.Parse(PodCode), first, new Stamp(first.AtMidnight(), false, 0))
        {
            Kw = 3,
            AvailableKw = 3.3m,
            Resident = true,
            Domestic = true,
            Treatment = Treatment.Bands,
            AnnualKwh = 1900,
            Bonus = SocialBonus.OneOrTwo,
            BonusFrom = new LocalDate(2026, 1, 1),
            BonusTo = new LocalDate(2026, 12, 31),
            FromExtract = true,
        };
        Assert.Equal((expected, "2026-02"), (result.Clean<MeterContent>().Technical.Only(), result.Context));
    }

    [Fact]
    public void Without_a_month_in_the_name_it_counts_from_this_month_and_says_so()
    {
        var result = Read(MadeUp.Rcu, "rcu.csv");
        var point = result.Clean<MeterContent>().Technical.Only();
        Assert.Equal((new LocalDate(2026, 3, 1), Options.Now), (point.From, point.Stamp.At));
        Assert.Contains("2026-03-01", Assert.Single(result.Notes));
    }

    [Theory]
    [InlineData(";B1;", ";B9;", "Sii:Bonus:B9")]
    [InlineData(";SI;", ";01;", "Sii:Residence:01")]
    [InlineData(";TD;", ";D2;", "Sii:DomesticTariff:D2")]
    [InlineData(";F;", ";X;", "Sii:Treatment:X")]
    public void An_unmapped_code_names_its_setting(string old, string code, string setting) =>
        Read(MadeUp.Rcu.With(old, code)).SetsAside(2, setting);

    [Theory]
    [InlineData("RCU_202603.csv", "2026-03-01T00:00:00")]
    [InlineData("RCU_202604.csv", "2026-03-10T09:30:00")]
    [InlineData("RCU_202605.csv", "2026-04-02T00:00:00")]
    public void An_extract_that_comes_early_is_stamped_on_arrival_but_after_the_one_before(string name, string at) =>
        Assert.Equal(at, $"{Read(MadeUp.Rcu, name).Clean<MeterContent>().Technical.Only().Stamp.At:s}");

    [Fact]
    public void The_known_codes_need_no_setting() =>
        Assert.Equal(
            [(true, true, Treatment.Bands), (false, true, Treatment.Bands), (null, false, Treatment.SingleRate)],
            ReadKnownCodes(new SiiCodes())
        );

    [Fact]
    public void A_setting_wins_over_a_known_code()
    {
        var codes = new SiiCodes
        {
            Residence = { ["y"] = false },
            Treatment = { ["c"] = "hourly" },
            DomesticTariff = { ["btip"] = true },
        };

        Assert.Equal(
            [(false, true, Treatment.Bands), (false, true, Treatment.Hourly), (null, true, Treatment.SingleRate)],
            ReadKnownCodes(codes)
        );
    }

    [Fact]
    public void An_empty_bonus_says_nothing() =>
        Assert.Null(Read(MadeUp.Rcu.With(";B1;", ";;")).Clean<MeterContent>().Technical.Only().Bonus);

    [Theory]
    [InlineData("Y", true, 0)]
    [InlineData("si", true, 0)]
    [InlineData("NO", false, 0)]
    [InlineData("", null, 0)]
    [InlineData("forse", false, 1)]
    public void An_unknown_word_on_disconnecting_protects_the_customer_and_refuses_no_row(
        string code,
        bool? disconnectable,
        int notes
    )
    {
        var extract = $"COD_POD;DISALIMENTABILITA;POTCONTRIMP\nIT999E00000001;{code};3";

        var result = InputReader.Read(new InputFile("RCU_202602.csv", Utf8(extract)), Options);

        Assert.Equal(disconnectable, result.Clean<MeterContent>().Technical.Only().Disconnectable);
        Assert.Equal(notes, result.Notes.Count);
    }

    private static List<(bool? Resident, bool? Domestic, Treatment? Treatment)> ReadKnownCodes(SiiCodes codes)
    {
        const string Extract = """
            COD_POD;RESIDENZA;DISALIMENTABILITA;TARIFFA_DISTRIBUZIONE;POTCONTRIMP;POTDISP;CONSUMO_TOT;TRATTAMENTO
            IT999E00000001;Y;Y;TDR;3;3,3;1900;F
            IT999E00000002;N;Y;TDNR;3;3,3;400;C
            IT999E00000003;;Y;BTIP;6;6,6;9000;M
            """;
        var result = InputReader.Read(new InputFile("RCU_202602.csv", Utf8(Extract)), Options with { Codes = codes });
        var points = result.Clean<MeterContent>().Technical.Select(row => row.Value);
        return [.. points.Select(point => (point.Resident, point.Domestic, point.Treatment))];
    }
}
