using Billing.Supplies.SupplyContracts;

namespace Billing.UnitTests.Supplies;

/// <summary>The supply is a resident's of 3 kW, from 1 January.</summary>
public class ExtractTests
{
    private readonly ContractRegistry _registry = ContractRegistry.With(Example.Order);

    [Fact]
    public void Extracts_that_repeat_what_was_known_do_not_undo_a_flow_that_is_dated_back() =>
        AssertInAnyOrder(
            ["01-01 resident 3/3.3", "02-01 non-resident 6/6.6"],
            Extract(1, kw: 3) with
            {
                Resident = true,
                Domestic = true,
            },
            Extract(2, kw: 3) with
            {
                Resident = true,
                Domestic = true,
            },
            Extract(3, kw: 3) with
            {
                Resident = true,
                Domestic = true,
            },
            Flow(sent: "03-20", from: "02-01", kw: 6) with
            {
                Resident = false,
            }
        );

    [Fact]
    public void Nor_do_they_undo_the_offices_change()
    {
        _registry.Hear(Extract(2, kw: 3));
        Assert.Empty(_registry.On("2026-03-03").Change(new TermsChange { From = Day("2026-01-15"), Kw = 6 }));
        _registry.Hear(Extract(3, kw: 3));

        Assert.Equal(["01-01 resident 3/3.3", "01-15 resident 6/6.6"], Describe(_registry));
    }

    [Fact]
    public void Only_the_new_value_of_a_row_counts() =>
        AssertInAnyOrder(
            ["01-01 resident 3/3.3", "02-01 non-resident 3/3.3", "03-01 non-resident 6/6.6"],
            Extract(3, kw: 6) with
            {
                Resident = true,
                Domestic = true,
            },
            Flow(sent: "03-20", from: "02-01") with
            {
                Resident = false,
            }
        );

    [Fact]
    public void An_extract_that_is_taken_after_a_change_and_differs_from_it_counts() =>
        AssertInAnyOrder(
            ["01-01 resident 3/3.3", "02-01 resident 6/6.6", "04-01 resident 3/3.3"],
            Extract(3, kw: 3),
            Flow(sent: "03-20", from: "02-01", kw: 6),
            Extract(4, kw: 3)
        );

    [Fact]
    public void A_flow_gives_the_day_of_a_change_that_its_months_extract_shows() =>
        AssertInAnyOrder(
            ["01-01 resident 3/3.3", "03-15 resident 6/6.6"],
            Extract(3, kw: 6),
            Flow(sent: "03-20", from: "03-15", kw: 6)
        );

    [Fact]
    public void An_extract_does_not_outlive_the_correction_of_the_flow_that_it_echoed() =>
        AssertInAnyOrder(
            ["01-01 resident 3/3.3", "02-10 resident 4.5/4.95"],
            Extract(3, kw: 6),
            Flow(sent: "03-03", from: "02-10", kw: 6),
            Extract(4, kw: 6),
            Flow(sent: "04-20", from: "02-10", kw: 4.5m)
        );

    [Fact]
    public void A_return_to_the_old_value_stands_when_the_change_before_it_is_dated() =>
        AssertInAnyOrder(
            ["01-01 resident 3/3.3", "02-10 resident 6/6.6", "04-01 resident 3/3.3"],
            Extract(3, kw: 6),
            Extract(4, kw: 3),
            Flow(sent: "05-20", from: "02-10", kw: 6)
        );

    [Fact]
    public void An_available_power_goes_with_the_committed_power_beside_it() =>
        AssertInAnyOrder(
            ["01-01 resident 3/3.3", "02-01 resident 6/6.6"],
            Extract(3, kw: 3) with
            {
                AvailableKw = 4,
            },
            Flow(sent: "03-20", from: "02-01", kw: 6)
        );

    [Fact]
    public void A_repeated_bonus_does_not_undo_its_end_and_a_new_last_day_counts()
    {
        var bonus = SocialBonus.OneOrTwo;
        var ended = ContractRegistry.With(Example.Order with { Bonus = bonus });
        var limited = ContractRegistry.With(Example.Order with { Bonus = bonus });

        ended.Hear(Extract(3) with { Bonus = bonus });
        ended.Hear(Flow(sent: "03-20", from: "02-01") with { Bonus = SocialBonus.None });
        limited.Hear(Extract(3) with { Bonus = bonus, BonusFrom = Day("2026-01-01"), BonusTo = Day("2026-06-30") });

        Assert.Equal(
            (Day("2026-02-01"), SocialBonus.None),
            (ended.Supply.Terms[^1].From, ended.Supply.Terms[^1].Bonus)
        );
        Assert.Equal(
            (Day("2026-07-01"), SocialBonus.None),
            (limited.Supply.Terms[^1].From, limited.Supply.Terms[^1].Bonus)
        );
    }

    [Theory]
    [InlineData("files/a#2")]
    [InlineData("files/its-copy#2")]
    public void A_row_that_the_first_reader_stored_stands_until_it_is_read_again(string source)
    {
        _registry.Hear(Extract(3, kw: 3) with { FromExtract = false }, "files/a#2");
        _registry.Hear(Flow(sent: "03-20", from: "02-01", kw: 6));
        Assert.Equal(3, _registry.Supply.Terms[^1].Kw);

        _registry.Hear(Extract(3, kw: 3), source);

        Assert.Equal(["01-01 resident 3/3.3", "02-01 resident 6/6.6"], Describe(_registry));
    }

    [Fact]
    public void Without_flows_each_month_has_what_its_extract_shows() => Seeded.Check(100, random =>
        {
            var extracts = Enumerable
                .Range(1, 8)
                .Select(month =>
                    Extract(month, random.OneOf(3, 4.5m, 6)) with
                    {
                        AvailableKw = random.OneOf(6.6m, 7),
                        Domestic = true,
                        Resident = random.OneOf(true, false),
                    }
                )
                .ToList();
            var registry = ContractRegistry.With(Example.Order);

            random.Jumbled(extracts).ForEach(registry.Hear);

            Assert.All(extracts, extract =>
            {
                var terms = registry.Supply.TermsOn(extract.From);
                Assert.Equal(
                    (extract.Kw, extract.AvailableKw, extract.Resident),
                    (terms.Kw, terms.AvailableKw, terms.Use == Use.Resident)
                );
            });
        });

    [Fact]
    public void A_change_of_residence_alone_must_be_to_a_use_that_the_offer_allows()
    {
        var tariffs = Tariffs.Shipped.WithMadeUpOffer(
            "energy: { bands: single, price: 0.10 }",
            "changes: { uses: [resident] }"
        );
        var registry = ContractRegistry.With(Example.Order with { Offer = "made-up" }, tariffs);

        var causes = registry.Change(new TermsChange { From = Day("2026-02-01"), Resident = false });

        Assert.Contains("use must be resident, not non-resident", Assert.Single(causes));
    }

    private static void AssertInAnyOrder(string[] terms, params TechnicalData[] data) => Seeded.Check(20, random =>
        {
            var registry = ContractRegistry.With(Example.Order);

            random.Jumbled(data).ForEach(registry.Hear);

            Assert.Equal(terms, Describe(registry));
        });

    private static IEnumerable<string> Describe(ContractRegistry registry) =>
        registry.Supply.Terms.Select(terms =>
            $"{terms.From:MM-dd} {terms.Use.Word()} {terms.Kw.Plain()}/{terms.AvailableKw.Plain()}"
        );

    private static TechnicalData Extract(int month, decimal? kw = null)
    {
        var first = new LocalDate(2026, month, 1);
        return new(Example.Pod, first, new Stamp(first.AtMidnight(), false, 0)) { Kw = kw, FromExtract = true };
    }

    private static TechnicalData Flow(string sent, string from, decimal? kw = null) =>
        new(Example.Pod, Day($"2026-{from}"), new Stamp(Day($"2026-{sent}").AtMidnight(), false, 1)) { Kw = kw };
}
