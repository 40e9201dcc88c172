using Billing.Cli.Simulation.MadeUp;
using Billing.Inputs;
using static Billing.Cli.Simulation.Demos.DemoCalendar;

namespace Billing.Cli.Simulation.Demos;

/// <summary>Draws the contract of one of the demo's ordinary supplies from its number.</summary>
internal sealed class OrdinaryOrder(int number)
{
    // In months ago. None started 8 to 11 months ago, or its notice of new terms would be due.
    private static readonly int[] EarlyStarts = [15, 15, 15, 15, 14, 14, 13, 13, 12, 12];
    private static readonly int[] AllStarts = [.. EarlyStarts, 7, 6, 5, 4, 3, 2, 1, 0];

    private readonly SeededRandom _random = new(number);

    public SupplyOrder Draw() =>
        _random.Draw("offer") switch
        {
            < 0.27m => OnPlan(DrawTieredHome()),
            < 0.45m => OnPlan(DrawHome(ShippedOfferIds.Poste)),
            < 0.55m => WithHabits(DrawHome(ShippedOfferIds.Poste)),
            < 0.76m => WithTreatment(WithHabits(DrawHome(ShippedOfferIds.Placet))),
            < 0.87m => MadeUpOrders.Garage(number, ShippedOfferIds.Enostra, DrawBusinessStart(), DrawKwh(200, 900)),
            _ => DrawBusiness(),
        };

    private static SupplyOrder OnPlan(SupplyOrder order) => order with { Option = PaymentOption.Instalment };

    private SupplyOrder DrawTieredHome()
    {
        var annualKwh = _random.Pick("tier", 1100, 1900, 1900, 3050) + DrawKwh(0, 150);
        return MadeUpOrders.Household(number, ShippedOfferIds.Dodeka, DrawStart(EarlyStarts), annualKwh);
    }

    private SupplyOrder DrawHome(string offer)
    {
        return _random.Draw("home") switch
        {
            < 0.15m => Home(500, 1200) with { Use = Use.NonResident, Canone = false },
            < 0.25m => Home(1400, 2800) with { Bonus = _random.Pick("bonus", Enum.GetValues<SocialBonus>()) },
            < 0.4m => Home(3000, 5200) with { Kw = _random.Pick("kw", 4.5m, 6) },
            _ => Home(1300, 3200),
        };

        SupplyOrder Home(decimal leastKwh, decimal mostKwh) =>
            MadeUpOrders.Household(number, offer, DrawStart(AllStarts), DrawKwh(leastKwh, mostKwh));
    }

    private SupplyOrder DrawBusiness()
    {
        var kw = _random.Pick("kw", 3m, 6, 6, 10, 10, 15, 20, 30);
        var annualKwh = DrawKwh(kw * 900, kw * 1900);
        var order = MadeUpOrders.Business(number, ShippedOfferIds.Estia, DrawBusinessStart(), annualKwh, kw);
        return order with { Payment = DrawPayment(transferShare: 0.4m) };
    }

    private SupplyOrder WithHabits(SupplyOrder order) =>
        order with
        {
            Payment = DrawPayment(transferShare: 0.35m),
            Delivery = _random.Chance("paper", 0.25m) ? Delivery.Paper : Delivery.Email,
        };

    private SupplyOrder WithTreatment(SupplyOrder order) =>
        order with
        {
            Treatment = _random.Chance("single", 0.15m) ? Treatment.SingleRate : Treatment.Bands,
        };

    private Payment DrawPayment(decimal transferShare) =>
        _random.Chance("transfer", transferShare) ? Payment.Transfer : Payment.DirectDebit;

    private LocalDate DrawStart(int[] monthsAgo) => MonthsAgo(_random.Pick("start", monthsAgo)).OnDayOfMonth(1);

    private LocalDate DrawBusinessStart() =>
        FirstBusinessMonth.PlusMonths(_random.Pick("start", 0, 0, 0, 0, 1, 2)).OnDayOfMonth(1);

    /// <summary>In whole tens.</summary>
    private decimal DrawKwh(decimal least, decimal most) =>
        decimal.Round(_random.Between("kwh", least, most) / 10) * 10;
}
