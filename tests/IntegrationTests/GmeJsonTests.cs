using System.Text;
using Billing.Inputs;

namespace Billing.IntegrationTests;

/// <summary>The layout that GME's API answers in, with made-up prices.</summary>
public sealed class GmeJsonTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Hourly_rows_are_read_whatever_their_period_says(bool periodIsHour)
    {
        var day = OnlyDay(
            Read(
                Enumerable
                    .Range(1, 25)
                    .Select(hour => Row(20251026, hour, periodIsHour ? hour : 0, $"\"{hour}.500000\""))
            )
        );

        Assert.Equal(Enumerable.Range(1, 25).Select(hour => hour + 0.5m), day.Hours);
    }

    [Fact]
    public void An_hour_is_the_mean_of_its_quarters()
    {
        var day = OnlyDay(
            Read(Enumerable.Range(1, 96).Select(period => Row(20260115, (period + 3) / 4, period, $"{period}")))
        );

        Assert.Equal((24, 2.5m, 94.5m), (day.Hours.Count, day.Hours[0], day.Hours[^1]));
    }

    [Theory]
    [InlineData("null", "Price is missing")]
    [InlineData("\"1,5\"", "is not a number")]
    public void A_day_with_an_unreadable_price_is_set_aside_and_the_others_go_on(string price, string cause)
    {
        var read = Read(
            Enumerable.Range(0, 48).Select(n => Row(20260115 + (n / 24), (n % 24) + 1, 0, n == 4 ? price : "100"))
        );

        Assert.Equal(new LocalDate(2026, 1, 16), OnlyDay(read).Day);
        Assert.Contains(read.Problems, problem => problem.Line == 5 && problem.Cause.Contains(cause));
    }

    [Fact]
    public void No_damage_makes_the_reader_throw_and_no_cut_goes_unreported()
    {
        var whole = Encoding.UTF8.GetBytes($"[{Row(20260115, 1, 1, "\"1.5\"")},{Row(20260115, 1, 2, "2")}]");

        Assert.All(Enumerable.Range(0, whole.Length), at =>
        {
            Assert.NotEmpty(Read(whole[..at]).Problems);
            Assert.All(new byte[] { 0, 0xFF, (byte)'"', (byte)'[', (byte)'}', (byte)'\\', (byte)'9' }, damage =>
                Assert.NotEmpty(Read([.. whole[..at], damage, .. whole[(at + 1)..]]).Problems)
            );
        });
    }

    private static string Row(int day, int hour, int period, string price) =>
        $$"""{"FlowDate":{{day}},"Hour":{{hour}},"Market":"MGP","Zone":"PUN","Price":{{price}},"Period":"{{period}}"}""";

    private static ReadResult Read(IEnumerable<string> rows) =>
        Read(Encoding.UTF8.GetBytes($"[{string.Join(",\n", rows)}]"));

    private static ReadResult Read(byte[] json) =>
        InputReader.Read(new InputFile("prices.json", json), new ReadOptions(null, default, new SiiCodes()));

    private static HourlyValues OnlyDay(ReadResult read) =>
        Assert.Single(Assert.IsType<HourlyPricesContent>(read.Content).Days).Value;
}
