using Billing.Supplies.SupplyContracts;

namespace Billing.UnitTests.Supplies;

public class DecisionTests
{
    private readonly ContractRegistry _registry = ContractRegistry.With(Example.Order);

    [Fact]
    public void A_repeated_command_changes_nothing()
    {
        var change = new TermsChange { From = Day("2026-02-01"), Kw = 6 };
        for (var n = 0; n < 2; n++)
        {
            Assert.Empty(
                _registry.Start(Example.Order).Concat(_registry.Change(change)).Concat(_registry.End(Day("2026-03-31")))
            );
        }

        Assert.Equal(3, Assert.Single(_registry.Supplies).Revision);
    }

    [Fact]
    public void A_file_never_overwrites_a_contract() =>
        Assert.Contains("exists with another kw", Assert.Single(_registry.Start(Example.Order with { Kw = 6 })));

    [Fact]
    public void An_order_is_refused_with_all_its_mistakes() =>
        Assert.Equal(
            [
                "postcode must be 5 digits",
                "canone is only for resident use",
                "there is no offer 'unheard-of': import its file first",
            ],
            new ContractRegistry().Start(
                Example.Order with
                {
                    Postcode = "471",
                    Use = Use.OtherUse,
                    Canone = true,
                    Offer = "unheard-of",
                }
            )
        );

    [Fact]
    public void A_single_rate_supply_needs_an_offer_with_an_F0_price() =>
        Assert.Contains(
            "no price for a single-rate supply",
            Assert.Single(
                new ContractRegistry(
                    Tariffs.Shipped.WithMadeUpOffer("energy: { bands: F1/F23, price: { F1: 0.15, F23: 0.13 } }")
                ).Start(Example.Order with { Offer = "made-up", Treatment = Treatment.SingleRate })
            )
        );

    [Fact]
    public void A_POD_has_one_holder_on_any_day()
    {
        _registry.End(Day("2026-03-31"));

        Assert.Contains("one holder", Assert.Single(_registry.Start(Example.Order with { Start = Day("2026-03-31") })));
        Assert.Empty(_registry.Start(Example.Order with { Start = Day("2026-04-01") }));
        Assert.Contains("one holder", Assert.Single(_registry.End(Day("2026-04-01"), holder: 0)));
    }

    [Fact]
    public void A_supply_cannot_end_before_it_starts() =>
        Assert.Contains("the last day must be from 2026-01-01", Assert.Single(_registry.End(Day("2025-12-31"))));

    [Fact]
    public void A_change_that_cannot_hold_is_refused() =>
        Assert.All<(TermsChange Change, string Cause)>(
            [
                (new() { From = Day("2025-12-31"), Kw = 6 }, "does not run on 2025-12-31"),
                (new() { From = Day("2026-02-01"), Kw = 0 }, "kw must be above 0"),
                (
                    new()
                    {
                        From = Day("2026-02-01"),
                        ReducedVat = true,
                        Document = "request 1",
                    },
                    "only for business use"
                ),
                (
                    new()
                    {
                        From = Day("2026-02-01"),
                        Bonus = SocialBonus.OneOrTwo,
                        BonusTo = Day("2026-01-31"),
                    },
                    "bonus_to"
                ),
            ],
            each => Assert.Contains(each.Cause, Assert.Single(_registry.Change(each.Change)))
        );

    [Fact]
    public void A_back_dated_change_runs_under_a_later_one()
    {
        _registry.Change(new TermsChange { From = Day("2026-05-01"), Kw = 6 });
        _registry.Change(
            new TermsChange
            {
                From = Day("2026-03-01"),
                Kw = 4.5m,
                Use = Use.NonResident,
            }
        );

        Assert.Equal(
            [(1, 3, 3.3m, Use.Resident), (3, 4.5m, 4.95m, Use.NonResident), (5, 6, 6.6m, Use.NonResident)],
            _registry.Supply.Terms.Select(terms => (terms.From.Month, terms.Kw, terms.AvailableKw, terms.Use))
        );
    }

    [Fact]
    public void A_new_use_takes_away_the_canone_and_the_bonus()
    {
        var registry = ContractRegistry.With(Example.Order with { Canone = true, Bonus = SocialBonus.OneOrTwo });

        Assert.Empty(registry.Change(new TermsChange { From = Day("2026-03-01"), Use = Use.OtherUse }));
        Assert.Equal(
            [(true, SocialBonus.OneOrTwo), (false, SocialBonus.None)],
            registry.Supply.Terms.Select(terms => (terms.Canone, terms.Bonus))
        );
    }
}
