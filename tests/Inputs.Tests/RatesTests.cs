namespace Billing.Inputs.Tests;

public class RatesTests
{
    [Fact]
    public void A_rate_is_spelt_as_the_rate_book_spells_it() =>
        Assert.Equal(
            new Rate("ASOS", "BTA3", Quota.Power, Days(1, 3), 14.5m),
            Read(MadeUp.RatesHeader + "asos,bta3,Power,2026-01-01,2026-03-31,14.5").Clean<RatesContent>().Rates.Only()
        );

    [Theory]
    [InlineData("ASOS,BTA9,energy,2026-01-01,2026-03-31,0.1", "class")]
    [InlineData("ASOS,all,energy,2026-04-01,2026-03-31,0.1", "is after")]
    [InlineData("VAT,all,ratio,2026-01-01,2026-03-31,22", "between 0 and 1")]
    public void A_bad_rate_is_set_aside(string row, string cause) =>
        Read(MadeUp.Rates + row).SetsAside(4, cause, keeps: 2);

    [Fact]
    public void Overlapping_rows_with_different_values_are_both_set_aside()
    {
        var result = Read(MadeUp.Rates + "ASOS,domestic,energy,2026-03-31,2026-06-30,0.04");
        result.SetsAside(2, "lines 2 and 4", keeps: 1);
        result.SetsAside(4, "lines 2 and 4", keeps: 1);
    }

    [Fact]
    public void Overlapping_rows_that_agree_say_each_day_once() =>
        Assert.Equal(
            [Days(1, 3), Days(1, 12), Days(4, 6)],
            Read(MadeUp.Rates + "ASOS,domestic,energy,2026-02-01,2026-06-30,0.030")
                .Clean<RatesContent>()
                .Rates.Select(rate => rate.Value.Days)
        );

    [Theory]
    [InlineData("network", Section.Network)]
    [InlineData("None", null)]
    public void A_component_names_its_section_or_none(string word, Section? section) =>
        Assert.Equal(
            section,
            Read(MadeUp.Components.With("system", word)).Clean<RatesContent>().Components.Only().Section
        );

    [Fact]
    public void A_component_is_never_a_ratio() => Read(MadeUp.Components.With("energy", "ratio")).SetsAside(2, "quota");

    [Fact]
    public void Portale_offerte_gives_the_quarter_in_its_name_net_of_losses()
    {
        var result = Read(MadeUp.Portale, "2025/PO_Parametri_Mercato_Libero_E_20260520.csv");
        Assert.Equal(
            [
                new Rate("LOSSES", "LV", Quota.Ratio, Days(4, 6), 0.1m, "official"),
                new Rate("DISPATCHING", "all", Quota.Energy, Days(4, 6), 0.01m, "derived"),
                new Rate("CAPACITY", "LV", Quota.Energy, Days(5, 5), 0.004545m, "derived"),
                new Rate("ASOS", "domestic", Quota.Energy, Days(4, 6), 0.03m, "official"),
                new Rate("DIS", "BTA3", Quota.Power, Days(4, 6), 30.5m, "official"),
            ],
            result.Clean<RatesContent>().Rates.Select(rate => rate.Value)
        );
        Assert.Equal("2026-Q2", result.Context);
        Assert.Contains("these parameters are not used: gamma", result.Notes);
    }

    [Fact]
    public void Portale_offerte_needs_a_date_in_its_name() =>
        Read(MadeUp.Portale, "parametri.csv").Refuses("date in the file's name");

    [Fact]
    public void A_missing_part_of_dispatching_is_not_zero() =>
        Read(MadeUp.Portale.With("0.002000,x\nterna", ",x\nterna")).SetsAside(3, "uniess is missing", keeps: 4);

    [Fact]
    public void Parameters_that_make_one_rate_must_agree() =>
        Read(MadeUp.Portale.With("asos_dr,0.03", "asos_dr,0.04")).SetsAside(10, "differ", keeps: 4);

    private static DayRange Days(int first, int last) =>
        new(new LocalDate(2026, first, 1), DayRange.Of(new YearMonth(2026, last)).To);
}
