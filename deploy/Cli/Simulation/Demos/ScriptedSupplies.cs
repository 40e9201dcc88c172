using System.Globalization;
using Billing.Cli.Simulation.MadeUp;
using Billing.Inputs;
using static Billing.Cli.Simulation.Demos.DemoCalendar;

namespace Billing.Cli.Simulation.Demos;

/// <summary>
/// The customers who each show one thing, whatever the size of the crowd. A contract's note says what.
/// </summary>
internal static class ScriptedSupplies
{
    public static IReadOnlyList<DemoSupply> All { get; } =
    [.. Readings(), .. Money(), .. Plans(), .. Renewals(), .. Curves()];

    /// <summary>A row of the latest contracts, which is refused.</summary>
    public static SupplyOrder MistypedOrder { get; } =
        Home(50, ShippedOfferIds.Placet, 0) with
        {
            TaxCode = $"{MadeUpCodes.TaxCode(50)[..^1]}{MadeUpCodes.TaxCode(51)[^1]}",
        };

    private static DemoSupply[] Readings() =>
        [
            new(
                Of(Home(11, ShippedOfferIds.Poste, 14), "August's consumption is held for review").Meter with
                {
                    Surge = (MonthsAgo(2), 6.5m),
                }
            ),
            Of(Home(12, ShippedOfferIds.Poste, 13), "August's reading is below July's")
                .With(Incident.FallenRegister, MonthsAgo(2)),
            Of(Firm(13, 30), "August's peak is missing").With(Incident.NoPeak, MonthsAgo(2)),
            Of(Home(14, ShippedOfferIds.Poste, 15), "an estimate is replaced, and a reading is rectified")
                .With(Incident.LateReading, MonthsAgo(8))
                .With(Incident.Overread, MonthsAgo(4)),
            Of(Home(15, ShippedOfferIds.Poste, 6), "September's reading was refused")
                .With(Incident.GarbledReading, MonthsAgo(1)),
        ];

    private static DemoSupply[] Money() =>
        [
            Of(ByTransfer(16) with { Delivery = Delivery.Paper }, "July's bill is unpaid, and a suspension is proposed")
                .With(Incident.Unpaid, MonthsAgo(3)),
            Of(ByTransfer(17), "August's bill is under formal notice").With(Incident.Unpaid, MonthsAgo(2)),
            Of(
                    MadeUpOrders.Garage(18, ShippedOfferIds.Enostra, FirstBusinessMonth.OnDayOfMonth(1), 600),
                    "a debit came back, and a reminder followed"
                )
                .With(Incident.ReturnedDebit, MonthsAgo(1)),
            Of(OnPlan(19, ShippedOfferIds.Dodeka, 14), "a debit came back").With(Incident.ReturnedDebit, MonthsAgo(1)),
            Of(ByTransfer(20), "a transfer names no bill").With(Incident.VagueTransfer, MonthsAgo(1)),
            Of(Firm(21, 10) with { Payment = Payment.Transfer }, "a transfer names no bill")
                .With(Incident.VagueTransfer, MonthsAgo(1)),
            Of(Firm(22, 6) with { SdiCode = "ESEMPIO" }, "SdI rejected the recipient's code")
                .With(Incident.RejectedEInvoice, MonthsAgo(1)),
        ];

    private static DemoSupply[] Plans() =>
        [
            Of(OnPlan(23, ShippedOfferIds.Poste, 0), "the SII's annual kWh differ", uses: 1.4m)
                .With(Incident.SiiDiffers, ThisMonth),
            Of(OnPlan(24, ShippedOfferIds.Poste, 0), "Rata Fissa before its first bill"),
            Of(OnPlan(25, ShippedOfferIds.Poste, 12), "a payout's account is to be confirmed", uses: 0.7m)
                .With(Incident.AsksPayout, ThisMonth),
            Of(OnPlan(26, ShippedOfferIds.Poste, 7), "left with a credit, which is to be refunded", uses: 0.6m) with
            {
                End = DayRange.Of(MonthsAgo(2)).To,
            },
            Of(OnPlan(27, ShippedOfferIds.Dodeka, 10), "a higher tier is proposed", uses: 1.55m),
            Of(OnPlan(28, ShippedOfferIds.Dodeka, 9), "a lower tier is proposed", uses: 0.6m),
            Of(OnPlan(29, ShippedOfferIds.Dodeka, 14), "the office accepted a higher tier", uses: 1.6m)
                .With(Incident.TierAccepted, MonthsAgo(9)),
            Of(OnPlan(30, ShippedOfferIds.Dodeka, 15), "left in the plan's first year") with
            {
                End = MonthsAgo(6).OnDayOfMonth(20),
            },
        ];

    private static DemoSupply[] Renewals() =>
        [
            Of(Home(31, ShippedOfferIds.Placet, 8), "the notice of new terms is due"),
            Of(OnPlan(32, ShippedOfferIds.Poste, 8), "the notice of new terms is due"),
        ];

    /// <summary>
    /// No hourly PUN ships, so each is priced by band: by its offer, or on the hourly offer by its treatment.
    /// </summary>
    private static IEnumerable<DemoSupply> Curves() =>
        new[]
        {
            Home(33, ShippedOfferIds.Poste, 15) with
            {
                Treatment = Treatment.Hourly,
            },
            OnPlan(34, ShippedOfferIds.Dodeka, 13) with
            {
                Treatment = Treatment.Hourly,
            },
            Home(35, ShippedOfferIds.Placet, 6) with
            {
                Treatment = Treatment.Hourly,
                Kw = 6,
                AnnualKwh = 4800,
            },
            Firm(36, 15),
            Firm(37, 10),
        }.Select(order => Of(order, "the meter sends quarter-hours") with { SendsCurves = true });

    /// <param name="uses">How many times what it declared.</param>
    private static DemoSupply Of(SupplyOrder order, string note, decimal uses = 1) =>
        new(
            new MadeUpMeter(
                order with
                {
                    Note = note,
                },
                order.AnnualKwh!.Value * uses,
                new SeededRandom(int.Parse(order.Pod.ToString()[^8..], CultureInfo.InvariantCulture))
            )
        );

    private static SupplyOrder Home(int number, string offer, int monthsAgo) =>
        MadeUpOrders.Household(number, offer, MonthsAgo(monthsAgo).OnDayOfMonth(1), 1850 + (number % 5 * 50));

    private static SupplyOrder OnPlan(int number, string offer, int monthsAgo) =>
        Home(number, offer, monthsAgo) with
        {
            Option = PaymentOption.Instalment,
        };

    private static SupplyOrder ByTransfer(int number) =>
        Home(number, ShippedOfferIds.Poste, 13) with
        {
            Payment = Payment.Transfer,
        };

    private static SupplyOrder Firm(int number, decimal kw) =>
        MadeUpOrders.Business(number, ShippedOfferIds.Estia, FirstBusinessMonth.OnDayOfMonth(1), kw * 1400, kw);
}
