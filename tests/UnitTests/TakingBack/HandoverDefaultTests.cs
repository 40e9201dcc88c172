using Billing.Inputs;
using Billing.Supplies.FirstDays;
using Billing.Supplies.Handovers;
using Billing.Supplies.SupplyContracts;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.TakingBack;

/// <summary>What a change of holder and a move take from the old supply, and what they refuse.</summary>
public class HandoverDefaultTests
{
    private static readonly SupplyOrder Signed = Story.RataFissa with
    {
        Payment = Payment.DirectDebit,
        Iban = Example.Iban,
        Canone = true,
        Bonus = SocialBonus.OneOrTwo,
        Kw = 6,
    };

    private static readonly SupplyContract Old = SupplyContract.Apply(
        state: null,
        new SupplyStarted(Signed, new OfferRef(Signed.Offer, 3), Source: null)
    );

    private static readonly MoveHouse Move = new()
    {
        LastDay = Day("2027-05-31"),
        Pod = Pod.Parse("IT999E00000002"),
        Address = "Via di Esempio 2",
        Postcode = "47122",
        City = "Forlì",
        Province = "FC",
    };

    [Fact]
    public void A_new_holder_gets_the_point_and_nothing_of_the_old_holders()
    {
        var request = new ChangeHolder { Start = Day("2027-06-01"), Customer = "Altro Cliente di Esempio" };

        var order = Handover.ForNewHolder(Old, request, known: null).Order;

        Assert.Equal((6, Signed.Address, Signed.Offer), (order.Kw, order.Address, order.Offer));
        Assert.Equal((null, null, null), (order.TaxCode, order.Iban, order.Email));
        Assert.Equal((false, SocialBonus.None, PaymentOption.Variable), (order.Canone, order.Bonus, order.Option));
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public void Voiding_the_old_supply_keeps_its_last_reading_only_for_a_next_holder(bool isSamePod, int readings)
    {
        var next = new SupplyId(isSamePod ? Signed.Pod : Move.Pod, Move.LastDay.PlusDays(1));
        ISupplyContractEvent[] history =
        [
            new SupplyEnded(Move.LastDay, "handed over"),
            new HandedOver(next, Move.LastDay, new ShownRegisters(1, 2, 3), ForwardingAddress: null, "a request"),
            new SupplyVoided("it never began"),
        ];

        var voided = history.Aggregate(Old, SupplyContract.Apply);

        Assert.Equal(readings, voided.ToMessage().Readings.Count);
    }

    [Fact]
    public void A_move_keeps_the_offers_version_the_plan_and_the_mandate_and_forwards_mail_to_the_new_house()
    {
        var move = Handover.ForMove(Old, Move);

        Assert.Equal(new OfferRef(Signed.Offer, 3), move.KeptOffer);
        Assert.Equal((PaymentOption.Instalment, $"{Example.Pod}"), (move.Order.Option, move.Order.Mandate));
        Assert.Equal(
            (Day("2027-06-01"), true, SocialBonus.None),
            (move.Order.Start, move.Order.Canone, move.Order.Bonus)
        );
        Assert.Equal("Via di Esempio 2", move.ForwardingAddress?.Street);
    }

    [Fact]
    public void Another_offer_or_use_leaves_behind_what_belonged_to_the_old_one()
    {
        var move = Handover.ForMove(Old, Move with { Offer = "metanosud-placet", Use = Use.NonResident });

        Assert.Equal((null, PaymentOption.Variable, false), (move.KeptOffer, move.Order.Option, move.Order.Canone));
    }

    [Theory]
    [InlineData("2026-12-31", 10, "the old supply must keep at least its first day")]
    [InlineData("2027-06-02", 10, "reading is of 2027-06-02, which is still to come")]
    [InlineData("2027-05-31", -1, "reading has up to 12 digits")]
    public void A_day_or_a_reading_that_cannot_be_is_refused(string lastDay, decimal total, string cause)
    {
        var move = Handover.ForMove(Old, Move with { LastDay = Day(lastDay), Reading = new(Total: total) });

        var decision = HandoverRules.Leave(Old, move, new SupplyId(Move.Pod, move.Order.Start), "", Day("2027-06-01"));

        Assert.StartsWith(cause, Assert.Single(decision.Causes));
    }
}
