namespace Billing.UnitTests.Supplies;

public class TechnicalDataTests
{
    private readonly ContractRegistry _registry = ContractRegistry.With(Example.Order);

    [Fact]
    public void The_customers_data_apply_until_the_SIIs_differ()
    {
        _registry.Hear(Said("2026-02-01") with { Kw = 3, Resident = true });
        _registry.Hear(Said("2026-03-15") with { Kw = 4.5m });

        Assert.Equal(
            [(Day("2026-01-01"), 3), (Day("2026-03-15"), 4.5m)],
            _registry.Supply.Terms.Select(terms => (terms.From, terms.Kw))
        );
    }

    [Theory]
    [InlineData(Use.OtherUse, true, true, Use.Resident)]
    [InlineData(Use.OtherUse, true, null, Use.NonResident)]
    [InlineData(Use.Resident, null, false, Use.NonResident)]
    [InlineData(Use.Resident, false, true, Use.OtherUse)]
    [InlineData(Use.Business, false, true, Use.Business)]
    public void The_use_follows_the_tariff_and_the_residence(Use declared, bool? domestic, bool? resident, Use billed)
    {
        var registry = ContractRegistry.With(Example.Order with { Use = declared });

        registry.Hear(Said("2026-01-01") with { Domestic = domestic, Resident = resident });

        Assert.Equal(billed, Assert.Single(registry.Supply.Terms).Use);
    }

    [Theory]
    [InlineData(Use.Business, Use.Business)]
    [InlineData(Use.Resident, Use.OtherUse)]
    public void Only_a_business_returns_to_business_when_a_domestic_tariff_is_taken_back(Use declared, Use after)
    {
        var registry = ContractRegistry.With(Example.Order with { Use = declared });

        registry.Hear(Said("2026-02-01") with { Domestic = true, Resident = false });
        registry.Hear(Said("2026-03-01") with { Domestic = false });

        Assert.Equal([declared, Use.NonResident, after], registry.Supply.Terms.Select(terms => terms.Use));
    }

    [Fact]
    public void Data_dated_after_the_end_apply_if_the_end_is_corrected()
    {
        _registry.End(Day("2026-02-28"));
        _registry.Hear(Said("2026-03-15") with { Kw = 6 });

        _registry.End(Day("2026-04-30"));

        Assert.Equal(
            (3, 6),
            (_registry.Supply.TermsOn(Day("2026-03-14")).Kw, _registry.Supply.TermsOn(Day("2026-03-15")).Kw)
        );
    }

    [Fact]
    public void A_bonus_runs_from_its_own_first_day_to_its_last()
    {
        _registry.Hear(
            Said("2026-06-01") with
            {
                Bonus = SocialBonus.OverFour,
                BonusFrom = Day("2026-02-10"),
                BonusTo = Day("2026-08-31"),
            }
        );

        Assert.Equal(
            ["2026-01-01 none", "2026-02-10 over-4", "2026-09-01 none"],
            _registry.Supply.Terms.Select(terms => $"{terms.From.Iso()} {terms.Bonus.Word()}")
        );
    }

    [Fact]
    public void Data_from_before_the_supply_count_for_its_first_holder_and_not_for_the_next()
    {
        var registry = new ContractRegistry();
        registry.Hear(Said("2025-11-01") with { Kw = 6 });
        registry.Start(Example.Order);
        registry.End(Day("2026-03-31"));
        registry.Start(Example.Order with { Start = Day("2026-04-01") });
        registry.Hear(Said("2026-01-01") with { Resident = false });

        Assert.Equal(
            [(6, Use.NonResident), (3, Use.Resident)],
            registry.Supplies.Select(supply => Assert.Single(supply.Terms)).Select(terms => (terms.Kw, terms.Use))
        );
    }

    [Fact]
    public void When_an_end_is_put_off_the_next_holder_loses_the_data_of_the_added_days_and_keeps_its_own()
    {
        _registry.Hear(Said("2026-03-01") with { Kw = 6 }, "the first holder's");
        _registry.Hear(Said("2026-04-20") with { Resident = false }, "the next holder's");
        _registry.End(Day("2026-02-20"));
        _registry.Start(Example.Order with { Start = Day("2026-05-01") });
        Assert.Equal(6, Assert.Single(_registry.Supply.Terms).Kw);

        Assert.Empty(_registry.End(Day("2026-03-31"), holder: 0));

        var terms = Assert.Single(_registry.Supply.Terms);
        Assert.Equal((3, Use.NonResident), (terms.Kw, terms.Use));
    }

    [Fact]
    public void Any_order_and_repetition_of_the_data_gives_the_same_terms_before_or_after_the_supply_appears() =>
        Seeded.Check(100, random =>
        {
            var data = Enumerable
                .Range(0, 6)
                .Select(n =>
                    Said(random.OneOf("2025-12-01", "2026-02-01", "2026-02-15"), n) with
                    {
                        Kw = random.OneOf<decimal?>(null, 1.5m, 3, 6),
                        Domestic = random.OneOf<bool?>(null, true, false),
                        Resident = random.OneOf<bool?>(null, true, false),
                        Bonus = random.OneOf<SocialBonus?>(null, SocialBonus.OneOrTwo),
                        BonusTo = random.OneOf<LocalDate?>(null, Day("2026-04-30")),
                    }
                )
                .ToList();
            var (inOrder, jumbled, arrivals) = (
                ContractRegistry.With(Example.Order),
                new ContractRegistry(),
                random.Jumbled(data)
            );

            data.ForEach(inOrder.Hear);
            arrivals[..3].ForEach(jumbled.Hear);
            jumbled.Start(Example.Order);
            arrivals[3..].ForEach(jumbled.Hear);

            Assert.Equal(inOrder.Supply.Terms, jumbled.Supply.Terms);
        });

    private static TechnicalData Said(string from, int sequence = 1) =>
        new(Example.Pod, Day(from), new Stamp(Day("2026-07-01").AtMidnight(), false, sequence));
}
