using Billing.IndexIngestion.Prices;

namespace Billing.UnitTests.RatesAndPrices;

/// <summary>Every price here is made up.</summary>
public class PriceMonthTests
{
    private static readonly PricesReceived Nothing = new("a file", default);
    private static readonly PricesReceived Monthly = Nothing with
    {
        Means = new(new PunMeans(0.2m, 0.2m, 0.2m, 0.2m, 0.2m), "a file"),
    };

    [Fact]
    public void Hourly_prices_give_means_only_once_the_month_is_whole()
    {
        Assert.Null(After(Hourly(1, 27, 100)).Means);
        Assert.Equal(0.1m, After(Hourly(28, 28, 100), Hourly(1, 27, 100)).Means!.Value.F0);
    }

    [Fact]
    public void A_later_file_replaces_its_own_days_and_the_means_follow()
    {
        // 1 February is a Sunday, a twelfth of the month's F3.
        var market = After(Hourly(1, 28, 100), Hourly(1, 1, 220));

        Assert.Equal(
            (2, 28, 0.1m, 0.11m),
            (market.Version, market.Days.Count, market.Means!.Value.F1, market.Means.Value.F3)
        );
    }

    [Fact]
    public void Of_monthly_means_and_a_whole_month_of_hours_the_last_imported_wins() =>
        Assert.Equal(
            (0.1m, 0.2m),
            (After(Monthly, Hourly(1, 28, 100)).Means!.Value.F0, After(Hourly(1, 28, 100), Monthly).Means!.Value.F0)
        );

    [Fact]
    public void A_few_days_of_hours_leave_the_monthly_means_in_force() =>
        Assert.Equal(0.2m, After(Monthly, Hourly(1, 3, 100)).Means!.Value.F0);

    [Fact]
    public void Profiles_are_merged_by_area_and_day() =>
        Assert.Equal(
            ["NORD 1 2 2", "SUD 5"],
            After(Profile("NORD", 1, 2, 1), Profile("SUD", 1, 1, 5), Profile("NORD", 2, 3, 2))
                .Profiles.Select(profile =>
                    $"{profile.Area} {string.Join(' ', profile.Days.Select(day => day.Value.Hours[0]))}"
                )
                .Order()
        );

    [Fact]
    public void A_file_that_is_taken_back_leaves_the_month_as_the_others_had_it()
    {
        var wrongDay = Hourly(1, 1, 220) with { FileId = "wrong" };
        var laterDay = Hourly(2, 2, 100) with { FileId = "later" };

        var market = AfterTakingBack(["wrong"], Hourly(1, 28, 100), wrongDay, laterDay);

        Assert.Equal((4, 28, 0.1m), (market.Version, market.Days.Count, market.Means!.Value.F3));
        Assert.Equal("prices/2026-02#4", market.Means.Source);
    }

    [Fact]
    public void Taking_back_every_file_leaves_no_price_and_doing_so_again_changes_nothing()
    {
        var market = AfterTakingBack(
            ["wrong", "a file", "wrong"],
            Monthly,
            Hourly(1, 28, 100) with
            {
                FileId = "wrong",
            }
        );

        Assert.Equal((4, 0, null), (market.Version, market.Days.Count, market.Means));
    }

    private static MarketMonth AfterTakingBack(string[] fileIds, params PricesReceived[] files)
    {
        var month = PriceMonth.Empty(new YearMonth(2026, 2));
        List<PricesReceived> history = [];
        foreach (var file in files)
        {
            Take(month.WithMeans(file, Tariffs.Calendar));
        }

        foreach (var fileId in fileIds)
        {
            if (month.TakeBack(history, fileId, "made up", default, Tariffs.Calendar) is { } rest)
            {
                Take(rest);
            }
        }

        return month.Market;

        void Take(PricesReceived version)
        {
            history.Add(version);
            month = month.Apply(version);
        }
    }

    private static PricesReceived Hourly(int from, int to, decimal value) =>
        Nothing with
        {
            Days =
            [
                .. Tariffs
                    .Hourly(new DayRange(new(2026, 2, from), new(2026, 2, to)), (_, _) => value)
                    .Select(day => new Sourced<HourlyValues>(day, "a file")),
            ],
        };

    private static PricesReceived Profile(string area, int from, int to, decimal weight) =>
        Nothing with
        {
            Profiles = [new(area, Hourly(from, to, weight).Days)],
        };

    private static MarketMonth After(params PricesReceived[] files) =>
        files
            .Aggregate(PriceMonth.Empty(Month("2026-02")), (month, file) =>
                month.Apply(month.WithMeans(file, Tariffs.Calendar))
            )
            .Market;
}
