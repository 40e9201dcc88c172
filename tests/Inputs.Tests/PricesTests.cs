using static Billing.Inputs.Tests.Support.MadeUp;

namespace Billing.Inputs.Tests;

public class PricesTests
{
    [Fact]
    public void The_workbook_gives_the_long_day_25_hours_without_binary_noise() =>
        Assert.Equal(
            Enumerable.Repeat(138.69858m, 25),
            Read(GmeWorkbook()).Clean<HourlyPricesContent>().Days.Only().Hours
        );

    [Theory]
    [InlineData("13/01/2026", 24)]
    [InlineData("29/03/2026", 23)]
    [InlineData("25/10/2026", 25)]
    public void The_export_from_gme_s_site_gives_the_pun(string day, int hours) =>
        Assert.Equal(
            Enumerable.Range(101, hours).Select(price => (decimal)price),
            Read(GmeSiteExport("MGP-PUNPUN", day, hours)).Clean<HourlyPricesContent>().Days.Only().Hours
        );

    [Fact]
    public void An_export_is_refused_unless_its_sheet_says_that_it_is_the_pun()
    {
        Read(GmeSiteExport("MGP-PrezziZonali-Nord"), "20260113_20260113_PUN.xlsx").Refuses("a zone's prices");
        Read("Data;Ora;€/MWh\n13/01/2026;1;101,000000").Refuses("a CSV file has none");
    }

    [Fact]
    public void An_hour_is_the_mean_of_its_quarters()
    {
        object[][] rows =
        [
            ["Data/Date (YYYYMMDD)", "Ora/Hour", "Periodo/Period", "PUN"],
            .. Enumerable.Range(1, 92).Select(n => new object[] { 20260329, (n + 3) / 4, $"{n}", n }),
        ];
        Assert.Equal(
            Enumerable.Range(0, 23).Select(hour => (hour * 4) + 2.5m),
            Read(Packed.Workbook(rows)).Clean<HourlyPricesContent>().Days.Only().Hours
        );
    }

    [Theory]
    [InlineData("100,500000", 100.5)]
    [InlineData("0,000", 0)]
    [InlineData("-1,000", -1)]
    public void The_daily_xml_gives_the_pun_even_at_zero_or_below(string pun, decimal price) =>
        Assert.Equal(
            Enumerable.Repeat(price, 24),
            Read(GmeXml(Prezzi("20260115", pun: pun))).Clean<HourlyPricesContent>().Days.Only().Hours
        );

    [Fact]
    public void Hours_and_quarters_of_one_day_are_never_both_counted() =>
        Assert.Equal(
            Enumerable.Repeat(100.5m, 24),
            Read(GmeXml(Prezzi15("20260115"), Prezzi("20260115"))).Clean<HourlyPricesContent>().Days.Only().Hours
        );

    [Theory]
    [InlineData("20260115", 23, "hour 24 is missing")]
    [InlineData("20260329", 24, "there is no hour 24")]
    public void A_day_with_the_wrong_hours_is_set_aside_alone(string day, int hours, string cause) =>
        Read(GmeXml(Prezzi(day, hours), Prezzi("20260116"))).SetsAside(2, cause, keeps: 1);

    [Fact]
    public void An_hour_with_two_prices_costs_its_day() =>
        Read(GmeXml(Prezzi("20260115"), Prezzi("20260115", 1, "7,0"))).SetsAside(26, "different values");

    [Fact]
    public void An_empty_price_is_not_zero() =>
        Read(GmeXml(Prezzi("20260115", pun: ""))).SetsAside(2, "PUN is missing");

    [Theory]
    [InlineData("2026-01")]
    [InlineData("1/2026")]
    [InlineData("01/01/2026")]
    [InlineData("gen-26")]
    public void A_month_is_read_as_a_spreadsheet_rewrites_it(string month) =>
        Assert.Equal(
            new Inputs.MonthlyPun(new YearMonth(2026, 1), new PunMeans(0.15m, 0.16m, 0.17m, 0.13m, 0.14m)),
            Read(MadeUp.MonthlyPun.With("2026-01", month)).Clean<MonthlyPunContent>().Months.Only()
        );

    [Fact]
    public void A_monthly_mean_in_euros_a_megawatt_hour_is_refused() =>
        Read(MadeUp.MonthlyPun.With("0.16", "160.25")).SetsAside(2, "looks like EUR/MWh");

    [Fact]
    public void The_residual_profile_gives_whole_days_by_area()
    {
        var day = Read(Profile()).Clean<ResidualProfileContent>().Days.Only();
        Assert.Equal(("NORD", 24, 24.5m), (day.Area, day.Weights.Hours.Count, day.Weights.Hours[^1]));
        Read(Profile(hours: 23)).SetsAside(2, "hour 24 is missing");
    }

    [Fact]
    public void A_weight_is_never_negative() => Read(Profile().With(",24.5", ",-24.5")).SetsAside(25, "not between 0");
}
