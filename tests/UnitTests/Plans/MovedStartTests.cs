using Billing.Inputs;
using Billing.Invoicing.Bills;

namespace Billing.UnitTests.Plans;

/// <summary>First days that are corrected, before and after billing.</summary>
public class MovedStartTests
{
    private static readonly SupplyOrder FromApril = Story.RataFissa with { Start = Day("2027-04-01") };

    public static TheoryData<string, PaymentOption> Products =>
        new()
        {
            { "poste-luce", PaymentOption.Instalment },
            { "polis-dodeka", PaymentOption.Instalment },
            { "poste-luce", PaymentOption.Variable },
            { "metanosud-placet", PaymentOption.Variable },
            { "enostra-pertinenze", PaymentOption.Variable },
        };

    [Fact]
    public void A_later_first_day_credits_the_month_that_was_not_supplied()
    {
        var story = new Story(Story.Variable, 100).Until("2027-02-20").Began("2027-02-01").Until("2027-03-10");

        Assert.Equal([33m, 0m], story.Bills.Select(bill => bill.Total));
        Assert.Equal((-30m, Days("2027-02")), (story.Last.Recalculations, story.Last.Days));
    }

    [Fact]
    public void An_earlier_first_day_bills_the_added_month()
    {
        var story = new Story(Story.Variable with { Start = Day("2027-02-01") }, 100).Until("2027-03-20");
        story.Office.Receive(Flow.Reading("2026-12-31", "0/0/0"));

        story.Began("2027-01-01").Until("2027-04-10");

        Assert.Equal([Month("2027-01"), Month("2027-03")], story.Last.Months.Select(shown => shown.Month));
        Assert.Equal(11 + 33, story.Last.Total);
    }

    [Fact]
    public void Two_monthly_bills_count_their_pairs_from_the_corrected_month()
    {
        var story = new Story(Story.Placet, 100).Began("2027-02-01").Until("2027-04-10");

        Assert.Equal(Days("2027-02-01", "2027-03-31"), Assert.Single(story.Bills).Days);
    }

    [Fact]
    public void A_new_points_canone_is_shared_out_from_the_corrected_month()
    {
        var tariffs = RoundTariffs.All.WithMadeUpRates(
            RoundTariffs.Row("CANONE_NEW,resident,fixed", RoundTariffs.Years, 90)
        );
        var order = Story.Variable with { Activation = Activation.NewPoint, Canone = true };

        var story = new Story(order, 100, tariffs).Until("2027-04-20").Began("2027-02-01").Until("2027-05-10");

        Assert.Equal(3 * 10, story.Bills.Sum(bill => bill.Canone));
    }

    [Theory]
    [InlineData("poste-luce")]
    [InlineData("polis-dodeka")]
    public void An_instalment_that_was_billed_too_early_counts_for_the_true_first_month(string offer)
    {
        var story = new Story(Story.RataFissa with { Offer = offer }, 100).Until("2027-01-20");

        story.Began("2027-03-01").Until("2028-03-10");

        var instalments = story.Bills.Where(bill => bill.Instalment is not null).ToList();
        Assert.Equal([.. Enumerable.Range(1, 12), 1], instalments.Select(bill => bill.Plan?.Number ?? 0));
        Assert.Equal(("2027-04", "2028-03"), (instalments[1].Month, instalments[^1].Month));
    }

    [Fact]
    public void An_earlier_first_month_brings_its_instalment_with_the_next_run()
    {
        var story = new Story(FromApril, 100).Until("2027-05-20").Began("2027-03-15").Until("2027-06-10");

        Assert.Equal(["2027-04", "2027-05", "2027-06", "2027-06"], story.Bills.Select(bill => bill.Month));
        Assert.Equal((4, Month("2027-06")), (story.Last.Plan?.Number, story.Last.Plan?.Month));
    }

    [Theory]
    [InlineData("poste-luce")]
    [InlineData("polis-dodeka")]
    public void An_instalment_for_a_month_that_was_added_by_mistake_stands_in_for_the_next(string offer)
    {
        var twin = Begin(offer, PaymentOption.Instalment).Until("2028-05-10");
        var story = Begin(offer, PaymentOption.Instalment).Until("2027-05-20").Began("2027-03-15").Until("2027-06-20");

        story.Began("2027-04-01").Until("2028-05-10");

        Assert.Equal(twin.Bills.Select(bill => bill.Total), story.Bills.Select(bill => bill.Total));
        Assert.Equal(twin.Bills.Skip(4).Select(Amounts), story.Bills.Skip(4).Select(Amounts));
    }

    [Fact]
    public void A_plan_that_has_had_no_bill_starts_on_the_corrected_day()
    {
        var story = new Story(Story.RataFissa, 100).Began("2027-02-20").Until("2027-02-28");

        Assert.Equal((Day("2027-02-20"), 33m), (Assert.Single(story.Bills).Issued, story.Last.Total));
    }

    [Theory]
    [MemberData(nameof(Products))]
    public void A_day_that_is_corrected_back_leaves_the_bills_of_a_twin(string offer, PaymentOption option) =>
        Seeded.Check(4, random =>
        {
            var today = FromApril.Start.PlusDays(random.Next(430)).Iso();
            var twin = Begin(offer, option).Until("2028-07-10");
            var story = Begin(offer, option).Until(today);

            story.Office.Do(registry => registry.CorrectFirstDay(FromApril.Start.PlusDays(random.Next(-80, 80))));
            story.Began("2027-04-01").Until("2028-07-10");

            Assert.Equal(twin.Bills.Select(Amounts), story.Bills.Select(Amounts));
        });

    [Theory]
    [MemberData(nameof(Products))]
    public void However_the_first_day_moves_the_bills_add_up_to_the_days_that_were_supplied(
        string offer,
        PaymentOption option
    ) => Seeded.Check(6, random =>
        {
            var story = Begin(offer, option);
            for (var move = 0; move < 4; move++)
            {
                story.Until(story.Today.PlusDays(random.Next(200)).Iso());
                story.Began(FromApril.Start.PlusDays(random.Next(-80, 80)).Iso());
            }

            var lastDay = LocalDate.Max(story.Today, story.Office.Supply.FirstDay).PlusDays(random.Next(90));
            story.Ends(lastDay.Iso()).Until(lastDay.PlusMonths(2).Iso());

            MovedEndTests.AssertSettled(story);
            new Audit(story.Office.Ledger, canoneInside: false).Verifies();
        });

    [Theory]
    [InlineData("poste-luce")]
    [InlineData("polis-dodeka")]
    public void A_voided_supply_has_no_open_plan_and_no_more_bills(string offer)
    {
        var story = new Story(Story.RataFissa with { Offer = offer }, 100).Until("2027-02-20");

        story.Does(registry => registry.Void()).Until("2027-06-10");

        Assert.Equal((2, null, null), (story.Bills.Count, story.Office.Ledger.Hold, story.Forecast));
        Assert.DoesNotContain(story.Office.Ledger.Years, year => year.Open);
    }

    [Theory]
    [MemberData(nameof(Products))]
    public void A_voiding_that_is_taken_back_leaves_the_bills_of_a_twin(string offer, PaymentOption option)
    {
        var twin = Begin(offer, option).Until("2028-05-10");
        var story = Begin(offer, option).Until("2027-07-20");

        story.Does(registry => registry.Void()).Does(registry => registry.TakeBackLatest()).Until("2028-05-10");

        Assert.Equal(twin.Bills.Select(Amounts), story.Bills.Select(Amounts));
    }

    private static Story Begin(string offer, PaymentOption option) =>
        new(FromApril with { Offer = offer, Option = option }, 100, RoundTariffs.WithInterest);

    private static BillFigures Amounts(Bill bill) => new(bill.Issued, bill.Total, bill.Due, bill.Cushion);

    private sealed record BillFigures(LocalDate Issued, decimal Total, decimal Due, decimal? Cushion);
}
