using Billing.Supplies.SupplyContracts;

namespace Billing.UnitTests.Supplies;

/// <summary>A command that overwrites is taken only from someone who has seen the latest revision.</summary>
public class OverwriteTests
{
    private readonly ContractRegistry _registry = ContractRegistry.With(Example.Order);

    [Theory]
    [InlineData("2026-03-01", 4.5, true)]
    [InlineData("2026-03-02", 4.5, false)]
    [InlineData("2026-03-01", 6, false)]
    public void A_change_overwrites_only_another_value_of_the_same_field_on_the_same_day(
        string from,
        decimal kw,
        bool overwrites
    )
    {
        _registry.Change(
            new TermsChange
            {
                From = Day("2026-03-01"),
                Kw = 6.0m,
                Document = "letter 1",
            }
        );

        Assert.Empty(
            _registry.Change(
                new TermsChange
                {
                    From = Day(from),
                    Kw = kw,
                    AnnualKwh = 900,
                    Document = "letter 2",
                }
            )
        );
        Assert.Equal(overwrites, _registry.Overwrote);
    }

    [Fact]
    public void Changes_to_different_fields_both_hold()
    {
        _registry.Change(new TermsChange { From = Day("2026-03-01"), Kw = 6 });
        _registry.Change(new TermsChange { From = Day("2026-03-01"), Canone = true });

        Assert.Equal(
            (false, 6, true),
            (_registry.Overwrote, _registry.Supply.Terms[1].Kw, _registry.Supply.Terms[1].Canone)
        );
    }

    [Fact]
    public void A_second_value_for_a_detail_of_the_holder_overwrites_the_first() =>
        Assert.Equal(
            [false, false, true],
            new CustomerChange[] { new(City: "Cesena"), new(Name: "Altro Nome"), new(City: "Rimini") }.Select(change =>
                _registry.Change(change).Count == 0 && _registry.Overwrote
            )
        );

    [Fact]
    public void Another_end_overwrites_the_first() =>
        Assert.Equal(
            [false, false, true],
            "2026-03-31 2026-03-31 2026-04-30"
                .Split(' ')
                .Select(day => _registry.End(Day(day)).Count == 0 && _registry.Overwrote)
        );
}
