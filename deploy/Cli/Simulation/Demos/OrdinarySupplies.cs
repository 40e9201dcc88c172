using Billing.Cli.Simulation.MadeUp;
using Billing.Inputs;
using static Billing.Cli.Simulation.Demos.DemoCalendar;

namespace Billing.Cli.Simulation.Demos;

/// <summary>
/// The ordinary customers, each drawn from its own number. However many they are, they leave nothing on the work list
/// but a recent refund.
/// </summary>
internal static class OrdinarySupplies
{
    private const int FirstNumber = 101;

    // In months ago. None started 8 to 11 months ago, or its notice of new terms would be due.
    private static readonly int[] FirstWave = [15, 15, 15, 15, 14, 14, 13, 13, 12, 12];
    private static readonly int[] BothWaves = [.. FirstWave, 7, 6, 5, 4, 3, 2, 1, 0];

    public static IEnumerable<DemoSupply> Of(int size) => Enumerable.Range(FirstNumber, size).Select(Draw);

    private static DemoSupply Draw(int number)
    {
        var dice = new SeededRandom(number);
        var order = OrderOf(number, dice);

        // A tier's customers stay well inside it.
        var error = order.Offer == ShippedOfferIds.Dodeka ? 0.04m : 0.15m;
        var character = new DemoSupply(
            new MadeUpMeter(order, order.AnnualKwh!.Value * dice.Between("error", 1 - error, 1 + error), dice)
        );

        // The closing bill of one who left a deposit would wait for the legal interest, which does not ship.
        var leaves =
            order.Start < MonthsAgo(11).OnDayOfMonth(1)
            && order.Payment == Payment.DirectDebit
            && dice.Chance("leaves", 0.1m);
        var end = leaves ? DayRange.Of(MonthsAgo((int)dice.Between("end", 1, 9))).To : (LocalDate?)null;
        var read = new DayRange(order.Start, end?.PlusMonths(-1) ?? DayRange.Of(MonthsAgo(2)).To).EachMonth();
        return character with
        {
            End = end,
            Incidents = [.. read.SelectMany((month, turn) => IncidentsOf(dice, turn, month))],
        };
    }

    private static SupplyOrder OrderOf(int number, SeededRandom dice)
    {
        var (start, recent) = (
            MonthsAgo(dice.Pick("start", BothWaves)).OnDayOfMonth(1),
            FirstBusinessMonth.PlusMonths(dice.Pick("start", 0, 0, 0, 0, 1, 2)).OnDayOfMonth(1)
        );
        var kw = dice.Pick("kw", 3m, 6, 6, 10, 10, 15, 20, 30);
        return dice.Roll("offer") switch
        {
            < 0.27m => MadeUpOrders.Household(
                number,
                ShippedOfferIds.Dodeka,
                MonthsAgo(dice.Pick("start", FirstWave)).OnDayOfMonth(1),
                dice.Pick("tier", 1100, 1900, 1900, 3050) + Kwh(0, 150)
            ) with
            {
                Option = PaymentOption.Instalment,
            },
            < 0.45m => Home(ShippedOfferIds.Poste) with { Option = PaymentOption.Instalment },
            < 0.55m => WithHabits(Home(ShippedOfferIds.Poste)),
            < 0.76m => WithHabits(Home(ShippedOfferIds.Placet)) with
            {
                Treatment = dice.Chance("single", 0.15m) ? Treatment.SingleRate : Treatment.Bands,
            },
            < 0.87m => MadeUpOrders.Garage(number, ShippedOfferIds.Enostra, recent, Kwh(200, 900)),
            _ => MadeUpOrders.Business(number, ShippedOfferIds.Estia, recent, Kwh(kw * 900, kw * 1900), kw) with
            {
                Payment = dice.Chance("transfer", 0.4m) ? Payment.Transfer : Payment.DirectDebit,
            },
        };

        decimal Kwh(decimal least, decimal most) => decimal.Round(dice.Between("kwh", least, most) / 10) * 10;

        SupplyOrder Home(string offer) =>
            dice.Roll("home") switch
            {
                < 0.15m => MadeUpOrders.Household(number, offer, start, Kwh(500, 1200)) with
                {
                    Use = Use.NonResident,
                    Canone = false,
                },
                < 0.25m => MadeUpOrders.Household(number, offer, start, Kwh(1400, 2800)) with
                {
                    Bonus = dice.Pick("bonus", Enum.GetValues<SocialBonus>()),
                },
                < 0.4m => MadeUpOrders.Household(number, offer, start, Kwh(3000, 5200)) with
                {
                    Kw = dice.Pick("kw", 4.5m, 6),
                },
                _ => MadeUpOrders.Household(number, offer, start, Kwh(1300, 3200)),
            };

        SupplyOrder WithHabits(SupplyOrder order) =>
            order with
            {
                Payment = dice.Chance("transfer", 0.35m) ? Payment.Transfer : Payment.DirectDebit,
                Delivery = dice.Chance("paper", 0.25m) ? Delivery.Paper : Delivery.Email,
            };
    }

    private static IEnumerable<(Incident, YearMonth)> IncidentsOf(SeededRandom dice, int turn, YearMonth month) =>
        dice.Roll("incident", turn) switch
        {
            < 0.015m => [(Incident.LateReading, month)],
            < 0.023m => [(Incident.Overread, month)],
            < 0.028m => [(Incident.ReturnedDebit, month)],
            _ => [],
        };
}
