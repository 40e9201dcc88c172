namespace Billing.UnitTests.Pricing;

public class CanoneAndBonusTests
{
    private static readonly SupplyMonth Viewer = new(Example.Resident.On("poste-luce") with { Canone = true });

    private static readonly SupplyMonth NewPoint = Viewer with
    {
        Activation = Activation.NewPoint,
        Tariffs = Tariffs.Shipped.WithMadeUpRates(
            "CANONE_NEW,resident,fixed,2025-08-01,2025-08-31,40",
            "CANONE_NEW,resident,fixed,2025-11-01,2025-11-30,15.50"
        ),
    };

    [Theory]
    [InlineData("2026-01-01", "2026-01-31", 9)]
    [InlineData("2026-10-01", "2026-10-31", 9)]
    [InlineData("2026-11-01", "2026-11-30", 0)]
    [InlineData("2026-07-01", "2026-07-01", 9)]
    [InlineData("2026-07-02", "2026-07-31", 0)]
    public void A_tenth_of_the_canone_is_due_from_January_to_October_if_active_on_the_first(
        string from,
        string to,
        decimal canone
    ) => Assert.Equal(canone, CanoneOf(Viewer with { Days = Days(from, to) }));

    [Fact]
    public void The_canone_is_outside_VAT() => Assert.Null(Viewer.Line("CANONE", Quota.Fixed).VatRate);

    [Theory]
    [InlineData("2025-08-20", "2025-08", 13.33)]
    [InlineData("2025-08-20", "2025-09", 13.33)]
    [InlineData("2025-08-20", "2025-10", 13.34)]
    [InlineData("2025-08-20", "2025-11", 0)]
    [InlineData("2025-08-20", "2026-01", 9)]
    [InlineData("2025-11-05", "2025-11", 15.5)]
    [InlineData("2025-11-05", "2025-12", 0)]
    public void A_new_point_owes_the_amount_for_its_month_of_activation_in_its_first_year(
        string start,
        string month,
        decimal canone
    ) =>
        Assert.Equal(
            canone,
            CanoneOf(NewPoint with { Start = Day(start), Days = Days(month).Overlap(Days(start, "2026-12-31"))!.Value })
        );

    [Fact]
    public void A_new_point_waits_for_the_table_of_the_tax_agency() =>
        Assert.Contains("CANONE_NEW", Assert.Single(NewPoint.WaitsFor()));

    [Theory]
    [InlineData(SocialBonus.OneOrTwo, "BONUS_1_2 fixed -12.40")]
    [InlineData(SocialBonus.ThreeOrFour, "BONUS_3_4 fixed -15.81")]
    [InlineData(SocialBonus.OverFour, "BONUS_OVER_4 fixed -17.36")]
    public void A_bonus_goes_by_days_even_in_a_whole_month(SocialBonus bonus, string line) =>
        Assert.Equal([line], new SupplyMonth(Example.Resident with { Bonus = bonus }).Lines(Section.Bonus));

    [Fact]
    public void A_bonus_that_starts_in_mid_month_changes_no_other_line()
    {
        var month = new SupplyMonth(Example.Resident)
        {
            Then = Example.Resident with { From = Day("2026-07-22"), Bonus = SocialBonus.OneOrTwo },
        };

        Assert.Equal(["BONUS_1_2 fixed -4.00"], month.Lines(Section.Bonus));
        Assert.Equal((month with { Then = null }).Lines(Section.Network), month.Lines(Section.Network));
    }

    [Fact]
    public void The_health_bonus_is_a_second_line() =>
        Assert.Equal(
            ["BONUS_1_2 fixed -12.40", "BONUS_HEALTH_LOW fixed -6.20"],
            new SupplyMonth(Example.Resident with { Bonus = SocialBonus.OneOrTwo, HealthBonus = "LOW" })
            {
                Tariffs = Tariffs.Shipped.WithMadeUpRates("BONUS_HEALTH_LOW,domestic,fixed,2026-01-01,2026-12-31,73"),
            }.Lines(Section.Bonus)
        );

    [Fact]
    public void A_garage_has_neither_canone_nor_bonus() =>
        Assert.DoesNotContain(
            (Viewer with { Terms = Viewer.Terms with { Use = Use.OtherUse, Bonus = SocialBonus.OneOrTwo } })
                .Cost()
                .Lines,
            line => line.Section is Section.Canone or Section.Bonus
        );

    private static decimal CanoneOf(SupplyMonth month) =>
        month.Cost().Lines.Where(line => line.Section == Section.Canone).Sum(line => line.Amount);
}
