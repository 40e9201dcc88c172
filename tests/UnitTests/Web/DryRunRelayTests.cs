using Billing.Gateway.Console.Words;
using Billing.Gateway.DryRuns;
using Billing.Platform.DryRuns;
using Billing.Platform.Messaging;

namespace Billing.UnitTests.Web;

public sealed class DryRunRelayTests
{
    private static readonly TriedRequest Request = new("/internal/files", new Dictionary<string, string>(), []);
    private static readonly TriedMessage Technical = TriedMessage.From(new TechnicalDataReceived([]));
    private static readonly TriedMessage Changed = TriedMessage.From(new SuppliesChanged([], []));
    private static readonly TriedMessage Measured = TriedMessage.From(new ConsumptionMeasured([]));
    private static readonly TriedMessage Rated = TriedMessage.From(new MonthsRated([]));

    [Fact]
    public void An_owner_that_hears_back_does_its_request_again_and_nobody_gets_a_message_twice()
    {
        var relay = new DryRunRelay(Service.MeterReading, Request);
        TriedMessage[][] sentInTurn =
        [
            [Measured, Technical],
            [Changed],
            [Measured, Technical, Measured],
            [Rated],
            [],
        ];
        List<string> orders = [];

        foreach (var sent in sentInTurn)
        {
            var service = Assert.NotNull(relay.FindNext());
            var order = relay.BuildOrder(service);
            var parts = order.Messages.Select(message => message.Kind).Prepend(order.Request?.Address);
            orders.Add($"{service}: {string.Join(' ', parts.OfType<string>())}");
            relay.Record(service, new DryRunOutcome(Answer: null, sent, Followed: [], NotFollowed: [], Effects: []));
        }

        Assert.Null(relay.FindNext());
        Assert.Equal(
            [
                "MeterReading: /internal/files",
                "Supplies: technical-data-received",
                "MeterReading: /internal/files supplies-changed",
                "Rating: consumption-measured supplies-changed consumption-measured",
                "Invoicing: supplies-changed months-rated",
            ],
            orders
        );
    }

    [Fact]
    public void What_was_not_followed_is_counted_and_estimated_and_the_console_says_so()
    {
        var billedAgain = new MonthEffect(new YearMonth(2026, 1), Billed: true, Kwh: 10, Amount: 2, Gross: 2.20m);
        var notBilled = billedAgain with { Month = new YearMonth(2026, 2), Billed = false };
        var supply = new SupplyEffect(Example.Supply().Id, "Cliente Esempio") { Months = [billedAgain, notBilled] };
        var words = new EffectWords(Language.Italian);

        var effect = DryRunEffect.From([supply], followed: 2, notFollowed: 8);

        Assert.Equal(
            (9, 1, 2.20m, 11.00m, 2.20m),
            (effect.Touched, effect.RebilledMonths, effect.Rebilled, effect.RebilledEstimate, effect.Unbilled)
        );
        Assert.Contains(words.DescribeWhole(effect), sentence =>
            sentence.EndsWith("circa +11,00\u00a0€.", StringComparison.Ordinal)
        );
        Assert.Equal("Gen\u00a02026: rifatturato, +2,20\u00a0€, +10 kWh", words.DescribeSupply(supply)[0]);
    }

    [Fact]
    public void A_notices_warning_is_translated_whole() =>
        Assert.Equal(
            "la nuova offerta made-up non è destinata a una fornitura come questa: kw deve essere inferiore a 3",
            Language.Italian.Cause("the new offer made-up is not meant for a supply like this one: kw must be under 3")
        );
}
