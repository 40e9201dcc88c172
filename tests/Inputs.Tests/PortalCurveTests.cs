namespace Billing.Inputs.Tests;

/// <summary>The curves of Portale Consumi, Unareti and Duereti. All are made up.</summary>
public class PortalCurveTests
{
    private const string QuartersHeader =
        "POD;DATA;ORA;FL_ORA_LEGALE;CONSUMO_ATTIVA_PRELEVATA;REATTIVA_INDUTTIVA_PRELEVATA;TIPO_DATO";
    private const string Ordinary = "13/01/2026";
    private const string ShortDay = "29/03/2026";
    private const string LongDay = "25/10/2026";

    [Theory]
    [InlineData("letture.csv")]
    [InlineData("unareti-duereti.csv")]
    public void A_day_has_its_pod_and_its_96_quarters(string name)
    {
        var day = OnlyDay(Read(Fixture($"Office/{name}"), name));

        Assert.Equal((PodCode, new LocalDate(2026, 1, 13)), (day.Pod.ToString(), day.Day));
        Assert.Equal(Enumerable.Repeat(100, 96), day.Active!.Values.ToArray());
    }

    [Fact]
    public void The_short_day_has_92_quarters_with_or_without_rows_for_the_hour_that_is_skipped()
    {
        string[] passed = [.. Quarters(ShortDay, 1, 1, 8), .. Quarters(ShortDay, 2, 13, 96)];
        int[] expected = [.. Numbers(1, 8), .. Numbers(13, 96)];

        Assert.Equal(expected, Wh(Unareti(passed)));
        Assert.Equal(expected, Wh(Unareti([.. passed, .. Quarters(ShortDay, 2, 9, 12, kwh: "0")])));
        Unareti([.. passed, .. Quarters(ShortDay, 2, 9, 9)]).SetsAside(94, "02:00 has energy");
    }

    [Fact]
    public void The_long_day_s_two_hours_are_told_apart_by_their_offset_in_any_order()
    {
        string[] passed =
        [
            .. Quarters(LongDay, 1, 9, 96),
            .. Quarters(LongDay, 2, 1, 8),
            .. Quarters(LongDay, 2, 9, 12, kwh: "0,5"),
        ];
        string[] padding = [.. Quarters(LongDay, 1, 1, 8, kwh: "0"), .. Quarters(LongDay, 2, 13, 96, kwh: "")];
        int[] expected = [.. Numbers(1, 8), 500, 500, 500, 500, .. Numbers(9, 96)];

        Assert.Equal(expected, Wh(Unareti(passed)));
        Assert.Equal(expected, Wh(Unareti([.. padding, .. passed])));
        Unareti(passed[..^4]).SetsAside(2, "no row gives 02:00 with FL_ORA_LEGALE 2");
    }

    [Fact]
    public void A_day_with_a_gap_or_a_contradiction_is_set_aside_alone_and_a_repeat_counts_once()
    {
        var whole = Quarters("14/01/2026", 1, 1, 96);

        Unareti([.. Quarters(Ordinary, 1, 1, 95), .. whole]).SetsAside(2, "no row gives 23:45", keeps: 1);
        Unareti([.. Quarters(Ordinary, 1, 1, 96, kwh: ""), .. whole]).SetsAside(2, "is empty at 00:00", keeps: 1);
        Unareti([.. whole, .. Quarters("14/01/2026", 1, 2, 2, kwh: "7")]).SetsAside(98, "00:15 is there twice");
        Assert.Equal(Numbers(1, 96), Wh(Unareti([.. whole, .. whole])));
    }

    [Fact]
    public void One_estimated_quarter_makes_its_day_an_estimate_and_reactive_energy_is_kept()
    {
        var rows = Quarters(Ordinary, 1, 1, 96).Select(row => row.With(";;E", ";0,02;E")).ToArray();
        rows[5] = rows[5].With(";E", ";S");

        var day = OnlyDay(Unareti(rows));

        Assert.Equal((Quality.Estimated, 1920), (day.Quality, day.Reactive!.Values.ToArray().Sum()));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_workbook_may_hold_the_time_as_a_number_or_as_a_time(bool asNumber)
    {
        object[][] sheet =
        [
            [.. QuartersHeader.Split(';')],
            .. Numbers(1, 96).Select(ToRow),
        ];

        Assert.Equal(Numbers(1, 96), Wh(Read(Packed.Workbook(sheet))));

        object[] ToRow(int quarter)
        {
            var start = TimeSpan.FromMinutes(15 * (quarter - 1));
            object time = asNumber ? (start.Hours * 10_000) + (start.Minutes * 100) : start;
            return [PodCode, 20260113, time, 1, quarter / 1000.0, "", "E"];
        }
    }

    [Fact]
    public void Portale_consumi_s_short_day_may_skip_an_hour_or_end_early()
    {
        int[] onClock = [.. Numbers(1, 8), .. Numbers(13, 96)];

        Assert.Equal(onClock, Wh(Portale(Day(ShortDay, onClock))));
        Assert.Equal(Numbers(1, 92), Wh(Portale(Day(ShortDay, Numbers(1, 92)))));
        Portale(Day(ShortDay, Numbers(1, 96))).SetsAside(2, "the change of the clocks leaves it out");
    }

    [Fact]
    public void Portale_consumi_s_long_day_needs_all_its_100_quarters()
    {
        Assert.Equal(
            [.. Numbers(1, 12), .. Numbers(9, 96)],
            Wh(Portale(Day(LongDay, Numbers(9, 96)), Day(LongDay, Numbers(1, 12))))
        );
        Assert.Equal(Numbers(1, 100), Wh(Portale(Day(LongDay, Numbers(1, 100)))));
        Portale(Day(LongDay, Numbers(1, 96))).SetsAside(2, "two parts");
        Portale(Day(Ordinary, Numbers(1, 100))).SetsAside(2, "energy after ea96");
    }

    [Fact]
    public void The_row_that_portale_consumi_received_last_wins_and_is_noted()
    {
        var first = Day(Ordinary, Numbers(1, 96));
        var other = first.With("0.001", "0.5");

        var result = Portale(other.With("01/11/2026", "02/11/2026"), first);

        Assert.Equal(500, Wh(result)[0]);
        Assert.Contains(result.Notes, note => note.Contains("line 2 replaces", StringComparison.Ordinal));
        Portale(first, other).SetsAside(2, "there 2 times");
        Portale(first, other.With("2026;;", "2026;Ricostruzione per frode;")).SetsAside(3, "reconstructs");
    }

    [Fact]
    public void A_row_without_a_curve_says_so() => Portale(Day(Ordinary, [])).SetsAside(2, "has no curve");

    private static int[] Numbers(int first, int last) => [.. Enumerable.Range(first, last - first + 1)];

    private static CurveDay OnlyDay(ReadResult result) => result.Clean<MeterContent>().Curves.Only();

    private static int[] Wh(ReadResult result) => OnlyDay(result).Active!.Values.ToArray();

    private static ReadResult Unareti(string[] rows) => Read(string.Join('\n', [QuartersHeader, .. rows]));

    /// <summary>Quarter n of the wall clock has n Wh, unless all have the same.</summary>
    private static string[] Quarters(string day, int offset, int first, int last, string? kwh = null) =>
        Array.ConvertAll(Numbers(first, last), n =>
            $"{PodCode};{day};{(n - 1) / 4:00}{(n - 1) % 4 * 15:00}00;{offset};{kwh ?? $"0,{n:000}"};;E"
        );

    private static ReadResult Portale(params string[] rows)
    {
        var columns = string.Join(';', Numbers(1, 100).Select(n => $"ea{n}"));
        return Read(string.Join('\n', [$"pod;data_lettura;data_ricezione;motivazione;{columns}", .. rows]));
    }

    /// <summary>Column n has n Wh, if it is filled.</summary>
    private static string Day(string day, int[] filled) =>
        $"{PodCode};{day};01/11/2026;;"
        + string.Join(';', Numbers(1, 100).Select(n => filled.Contains(n) ? $"0.{n:000}" : ""));
}
