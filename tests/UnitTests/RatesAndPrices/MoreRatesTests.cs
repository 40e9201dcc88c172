using Billing.IndexIngestion.Rates;
using Billing.Inputs;

namespace Billing.UnitTests.RatesAndPrices;

/// <summary>The shipped rates that only fill gaps. The supplier's own rates here are made up.</summary>
public class MoreRatesTests
{
    private static readonly IReadOnlyList<Row<Rate>> More = ((RatesContent)Shipped.MoreRates().Read()).Rates;

    [Fact]
    public void A_new_installation_takes_every_row_whole_with_its_confidence()
    {
        Assert.Equal(More, RateGaps.CutToGaps(More, [InForce(Shipped.Rates())]));
        Assert.Equal(
            ["derived", "disputed", "official", "one-source", "two-sources"],
            More.Select(row => row.Value.Confidence).Distinct().Order()
        );
    }

    [Theory]
    [InlineData("BTA3")]
    [InlineData("BTA")]
    [InlineData("business")]
    [InlineData("LV")]
    [InlineData("all")]
    public void The_suppliers_own_value_stays_whatever_class_it_was_given_for(string rateClass)
    {
        var own = InForce(Files.Rates($"DIS,{rateClass},energy,2026-05-01,2026-05-31,0.5"));
        var filled = new RateImport(
            "more",
            new RatesReceived("more", default, RateGaps.CutToGaps(More, [own]), []),
            new RatesConfirmed(2, default)
        );

        var spans = RateImport
            .BuildRateBook([own, filled])
            .Find("DIS", Quota.Energy, Example.Business(6), Days("2026-04-01", "2026-06-30"));

        Assert.Equal([0.00068m, 0.5m, 0.00068m], spans.Select(span => span.Rate?.Value.Value));
    }

    [Fact]
    public void A_value_that_waits_to_be_confirmed_is_no_gap_and_a_discarded_one_is()
    {
        var pending = InForce(Files.Rates("LEGAL_INTEREST,all,ratio,2026-01-01,2026-12-31,0.5")) with
        {
            Confirmed = null,
        };
        var discarded = pending with { Discarded = new RatesDiscarded(default) };

        Assert.Equal(0.016m, Assert.Single(More.Except(RateGaps.CutToGaps(More, [pending]))).Value.Value);
        Assert.Equal(More, RateGaps.CutToGaps(More, [discarded]));
    }

    [Fact]
    public void No_month_that_could_be_priced_without_them_changes()
    {
        Terms[] supplies = [Example.Resident, Example.Business(3), Example.Business(6), Example.Business(15)];
        var months = Days("2025-01-01", "2026-09-30").EachMonth();
        var priced = supplies
            .SelectMany(terms => months.Select(month => new SupplyMonth(terms) { Days = DayRange.Of(month) }))
            .Where(month => (month with { Tariffs = Tariffs.WithoutMoreRates }).Price().Cost is not null)
            .ToList();

        Assert.True(priced.Count > 30);
        Assert.All(priced, month =>
            Assert.Equal((month with { Tariffs = Tariffs.WithoutMoreRates }).Lines(""), month.Lines(""))
        );
    }

    [Fact]
    public void CDISPD_is_not_charged_on_top_of_its_parts()
    {
        var july = new SupplyMonth(Example.Resident);

        Assert.Single(july.Lines("DISPATCHING"));
        Assert.Single(july.Lines("CAPACITY"));
        Assert.Empty(july.Lines("CDISPD"));
    }

    [Fact]
    public void No_warning_says_that_months_will_wait_for_CDISPD()
    {
        var book = RateImport.BuildRateBook([InForce(Shipped.MoreRates())]);

        var warning = Assert.Single(Coverage.Calculate(book, Day("2026-12-15"), new RateSettings()).Warnings);

        Assert.EndsWith(": LEGAL_INTEREST, REACTIVE_33_75, REACTIVE_OVER_75", warning);
    }

    [Fact]
    public void A_new_rate_that_loses_to_a_narrower_class_gives_a_warning()
    {
        var own = InForce(Files.Rates("REACTIVE_33_75,all,energy,2026-01-01,2026-12-31,0.01088"));

        Assert.Equal(
            ["line 2: these narrower classes have a rate of their own, which wins: MV"],
            NarrowerRates.Warn(own.Received.Rates, Tariffs.Shipped.Lists.Rates)
        );
    }

    private static RateImport InForce(InputFile file) =>
        new(
            file.Name,
            new RatesReceived(file.Name, default, ((RatesContent)file.Read()).Rates, []),
            new RatesConfirmed(1, default)
        );
}
