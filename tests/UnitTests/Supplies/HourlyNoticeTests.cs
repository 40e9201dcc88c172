using Billing.Inputs;
using Billing.Supplies.SupplyContracts;

namespace Billing.UnitTests.Supplies;

/// <summary>Clause E3: prices are by the hour only after a written notice.</summary>
public class HourlyNoticeTests
{
    private static readonly SupplyOrder Business = Example.Order with { Offer = "estia-lavoro", Use = Use.Business };

    private readonly ContractRegistry _registry = ContractRegistry.With(Business);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Neither_an_extract_nor_a_flow_starts_hourly_prices_and_the_office_is_asked(bool fromExtract)
    {
        _registry.Hear(Said(3, Treatment.Hourly) with { FromExtract = fromExtract });
        _registry.Hear(Said(2, Treatment.Hourly) with { FromExtract = fromExtract, Kw = 6 });

        Assert.Equal([(3, Treatment.Bands), (6, Treatment.Bands)], _registry.Supply.Terms.Select(KwAndTreatment));
        Assert.Equal(Day("2026-02-01"), _registry.HourlyNoticeDue?.Since);
    }

    [Fact]
    public void Data_that_came_before_the_supply_ask_from_its_first_day()
    {
        var registry = new ContractRegistry();
        registry.Hear(Said(1, Treatment.Hourly));

        registry.Start(Business with { Start = Day("2026-02-01") });

        Assert.Equal(Treatment.Bands, Assert.Single(registry.Supply.Terms).Treatment);
        Assert.Equal(Day("2026-02-01"), registry.HourlyNoticeDue?.Since);
    }

    [Fact]
    public void The_notice_settles_it_from_its_own_day()
    {
        _registry.Hear(Said(2, Treatment.Hourly));
        var notice = new TermsChange
        {
            From = Day("2026-04-01"),
            Treatment = Treatment.Hourly,
            Document = "letter 1",
        };

        Assert.Empty(_registry.On("2026-02-20").Change(notice));
        _registry.Hear(Said(3, Treatment.Hourly));

        Assert.Equal([Day("2026-01-01"), Day("2026-04-01")], _registry.Supply.Terms.Select(terms => terms.From));
        Assert.Null(_registry.HourlyNoticeDue);
    }

    [Fact]
    public void A_supply_that_has_had_its_notice_follows_the_SII()
    {
        var registry = ContractRegistry.With(Business with { Treatment = Treatment.Hourly });

        registry.Hear(Said(2, Treatment.Bands));
        registry.Hear(Said(3, Treatment.Hourly));

        Assert.Equal(
            [Treatment.Hourly, Treatment.Bands, Treatment.Hourly],
            registry.Supply.Terms.Select(terms => terms.Treatment)
        );
        Assert.Null(registry.HourlyNoticeDue);
    }

    [Fact]
    public void The_notice_is_due_again_once_the_declining_is_taken_back()
    {
        _registry.Hear(Said(2, Treatment.Hourly));
        _registry.DeclineHourly("the wrong supply");

        Assert.Empty(_registry.TakeBack(3));

        Assert.Equal(Day("2026-02-01"), _registry.HourlyNoticeDue?.Since);
        Assert.StartsWith("the SII's files are not taken back", Assert.Single(_registry.TakeBack(2)));
    }

    [Fact]
    public void Declining_holds_until_the_SII_has_said_otherwise_and_calls_it_hourly_anew()
    {
        Assert.NotEmpty(_registry.DeclineHourly("too early"));
        _registry.Hear(Said(2, Treatment.Hourly));
        Assert.NotEmpty(_registry.DeclineHourly(" "));

        Assert.Empty(_registry.DeclineHourly("the customer stays on bands"));
        _registry.Hear(Said(3, Treatment.Hourly));
        Assert.Null(_registry.HourlyNoticeDue);

        _registry.Hear(Said(4, Treatment.Bands));
        _registry.Hear(Said(5, Treatment.Hourly));
        Assert.Equal(Day("2026-05-01"), _registry.HourlyNoticeDue?.Since);
    }

    [Fact]
    public void Nothing_is_asked_once_the_SII_takes_it_back_or_of_days_after_the_end()
    {
        var ended = ContractRegistry.With(Business);
        ended.End(Day("2026-01-31"));

        ended.Hear(Said(2, Treatment.Hourly));
        _registry.Hear(Said(2, Treatment.Hourly));
        _registry.Hear(Said(3, Treatment.Bands));

        Assert.Null(ended.HourlyNoticeDue);
        Assert.Null(_registry.HourlyNoticeDue);
    }

    [Fact]
    public void An_offer_that_asks_for_no_notice_follows_the_SII_at_once()
    {
        var registry = ContractRegistry.With(Example.Order);

        registry.Hear(Said(2, Treatment.Hourly));

        Assert.Equal(Treatment.Hourly, registry.Supply.Terms[^1].Treatment);
        Assert.Null(registry.HourlyNoticeDue);
    }

    private static (decimal, Treatment) KwAndTreatment(Terms terms) => (terms.Kw, terms.Treatment);

    private static TechnicalData Said(int month, Treatment treatment)
    {
        var first = new LocalDate(2026, month, 1);
        var stamp = new Stamp(first.AtMidnight(), false, 0);
        return new(Example.Pod, first, stamp) { Treatment = treatment, FromExtract = true };
    }
}
