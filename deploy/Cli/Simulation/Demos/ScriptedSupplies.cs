using System.Globalization;
using Billing.Cli.Simulation.MadeUp;
using Billing.Inputs;
using static Billing.Cli.Simulation.Demos.DemoCalendar;
using static Billing.Cli.Simulation.MadeUp.ShippedOfferIds;

namespace Billing.Cli.Simulation.Demos;

/// <summary>
/// The demo's supplies that each show one thing, however many ordinary ones there are. A contract's note says what.
/// </summary>
internal static class ScriptedSupplies
{
    private const int PodNumberDigits = 8;
    private const int FirmKwhPerKw = 1400;

    public static IReadOnlyList<DemoSupply> All { get; } =
    [.. Readings(), .. Money(), .. Plans(), .. Renewals(), .. Curves()];

    /// <summary>A row of the latest contracts, which is refused: its tax code has another's check letter.</summary>
    public static SupplyOrder MistypedOrder { get; } =
        Home(50, Placet, monthsAgo: 0) with
        {
            TaxCode = $"{MadeUpCodes.TaxCode(50)[..^1]}{MadeUpCodes.TaxCode(51)[^1]}",
        };

    private static DemoSupply[] Readings() =>
        [
            Showing("August's consumption is held for review", Home(11, Poste, monthsAgo: 14))
                .WithSurge(MonthsAgo(2), times: 6.5m),
            Showing("August's reading is below July's", Home(12, Poste, monthsAgo: 13))
                .With(Incident.FallenRegister, MonthsAgo(2)),
            Showing("August's peak is missing", Firm(13, kw: 30)).With(Incident.NoPeak, MonthsAgo(2)),
            Showing("an estimate is replaced, and a reading is rectified", Home(14, Poste, monthsAgo: 15))
                .With(Incident.LateReading, MonthsAgo(8))
                .With(Incident.Overread, MonthsAgo(4)),
            Showing("September's reading was refused", Home(15, Poste, monthsAgo: 6))
                .With(Incident.GarbledReading, MonthsAgo(1)),
        ];

    private static DemoSupply[] Money() =>
        [
            Showing(
                    "July's bill is unpaid, and a suspension is proposed",
                    ByTransfer(16) with
                    {
                        Delivery = Delivery.Paper,
                    }
                )
                .With(Incident.Unpaid, MonthsAgo(3)),
            Showing("August's bill is under formal notice", ByTransfer(17)).With(Incident.Unpaid, MonthsAgo(2)),
            Showing("a debit came back, and a reminder followed", Garage(18).HeldBy(Home(14, Poste, monthsAgo: 15)))
                .With(Incident.ReturnedDebit, MonthsAgo(1)),
            Showing("a debit came back", OnPlan(19, Dodeka, monthsAgo: 14)).With(Incident.ReturnedDebit, MonthsAgo(1)),
            Showing("a transfer names no bill", ByTransfer(20)).With(Incident.VagueTransfer, MonthsAgo(1)),
            Showing("a transfer names no bill", Firm(21, kw: 10) with { Payment = Payment.Transfer })
                .With(Incident.VagueTransfer, MonthsAgo(1)),
            Showing("SdI rejected the recipient's code", Firm(22, kw: 6) with { SdiCode = "ESEMPIO" })
                .With(Incident.RejectedEInvoice, MonthsAgo(1)),
        ];

    private static DemoSupply[] Plans() =>
        [
            Showing("the SII's annual kWh differ", OnPlan(23, Poste, monthsAgo: 0), uses: 1.4m)
                .With(Incident.SiiDiffers, ThisMonth),
            Showing("Rata Fissa before its first bill", OnPlan(24, Poste, monthsAgo: 0)),
            Showing("a payout's account is to be confirmed", OnPlan(25, Poste, monthsAgo: 12), uses: 0.7m)
                .With(Incident.AsksPayout, ThisMonth),
            Showing("left with a credit, which is to be refunded", OnPlan(26, Poste, monthsAgo: 7), uses: 0.6m)
                .EndingOn(DayRange.Of(MonthsAgo(2)).To),
            Showing("a higher tier is proposed", OnPlan(27, Dodeka, monthsAgo: 10), uses: 1.55m),
            Showing("a lower tier is proposed", OnPlan(28, Dodeka, monthsAgo: 9), uses: 0.6m),
            Showing("the office accepted a higher tier", OnPlan(29, Dodeka, monthsAgo: 14), uses: 1.6m)
                .With(Incident.TierAccepted, MonthsAgo(9)),
            Showing("left in the plan's first year", OnPlan(30, Dodeka, monthsAgo: 15))
                .EndingOn(MonthsAgo(6).OnDayOfMonth(20)),
        ];

    private static DemoSupply[] Renewals() =>
        [
            Showing("the notice of new terms is due", Home(31, Placet, monthsAgo: 8)),
            Showing("the notice of new terms is due", OnPlan(32, Poste, monthsAgo: 8)),
        ];

    /// <summary>
    /// No hourly PUN ships, so each is priced by band: by its offer, or on the hourly offer by its treatment.
    /// </summary>
    private static IEnumerable<DemoSupply> Curves()
    {
        SupplyOrder[] orders =
        [
            Hourly(Home(33, Poste, monthsAgo: 15)),
            Hourly(OnPlan(34, Dodeka, monthsAgo: 13)),
            Hourly(Home(35, Placet, monthsAgo: 6)) with
            {
                Kw = 6,
                AnnualKwh = 4800,
            },
            Firm(36, kw: 15),
            Firm(37, kw: 10).HeldBy(Firm(36, kw: 15)),
        ];
        return orders.Select(order => Showing("the meter sends quarter-hours", order) with { SendsCurves = true });

        static SupplyOrder Hourly(SupplyOrder order) => order with { Treatment = Treatment.Hourly };
    }

    /// <param name="uses">How many times what it declared.</param>
    private static DemoSupply Showing(string note, SupplyOrder order, decimal uses = 1)
    {
        var number = int.Parse(order.Pod.ToString()[^PodNumberDigits..], CultureInfo.InvariantCulture);
        return new DemoSupply(MadeUpMeter.ForOrder(order with { Note = note }, new SeededRandom(number), uses));
    }

    private static SupplyOrder Home(int number, string offer, int monthsAgo)
    {
        var annualKwh = 1850 + (number % 5 * 50);
        return MadeUpOrders.Household(number, offer, MonthsAgo(monthsAgo).OnDayOfMonth(1), annualKwh);
    }

    /// <summary>A second supply of the other order's customer.</summary>
    private static SupplyOrder HeldBy(this SupplyOrder order, SupplyOrder other) =>
        order with
        {
            Customer = other.Customer,
            TaxCode = other.TaxCode,
            VatNumber = other.VatNumber,
            Email = other.Email,
        };

    private static SupplyOrder OnPlan(int number, string offer, int monthsAgo) =>
        Home(number, offer, monthsAgo) with
        {
            Option = PaymentOption.Instalment,
        };

    private static SupplyOrder ByTransfer(int number) =>
        Home(number, Poste, monthsAgo: 13) with
        {
            Payment = Payment.Transfer,
        };

    private static SupplyOrder Garage(int number) =>
        MadeUpOrders.Garage(number, Enostra, FirstBusinessMonth.OnDayOfMonth(1), annualKwh: 600);

    private static SupplyOrder Firm(int number, decimal kw) =>
        MadeUpOrders.Business(number, Estia, FirstBusinessMonth.OnDayOfMonth(1), kw * FirmKwhPerKw, kw);
}
