using System.Globalization;
using Billing.Cli.MadeUp;
using Billing.Inputs;
using static Billing.Cli.Demos.DemoCalendar;

namespace Billing.Cli.Demos;

/// <summary>The customers who each show one thing, whatever the size of the crowd. A contract's note says what.</summary>
internal static class Cast
{
    public static IReadOnlyList<Character> All { get; } = [.. Readings(), .. Money(), .. Plans(), .. Renewals(), .. Curves()];

    /// <summary>A row of the latest contracts, which is refused.</summary>
    public static SupplyOrder Mistyped { get; } = Home(50, Offers.Placet, 0) with { TaxCode = $"{Codes.TaxCode(50)[..^1]}{Codes.TaxCode(51)[^1]}" };

    private static Character[] Readings() =>
    [
        new(Of(Home(11, Offers.Poste, 14), "August's consumption is held for review").Meter with { Surge = (MonthsAgo(2), 6.5m) }),
        Of(Home(12, Offers.Poste, 13), "August's reading is below July's").With(Incident.FallenRegister, MonthsAgo(2)),
        Of(Firm(13, 30), "August's peak is missing").With(Incident.NoPeak, MonthsAgo(2)),
        Of(Home(14, Offers.Poste, 15), "an estimate is replaced, and a reading is rectified").With(Incident.LateReading, MonthsAgo(8)).With(Incident.Overread, MonthsAgo(4)),
        Of(Home(15, Offers.Poste, 6), "September's reading was refused").With(Incident.GarbledReading, MonthsAgo(1)),
    ];

    private static Character[] Money() =>
    [
        Of(ByTransfer(16) with { Delivery = Delivery.Paper }, "July's bill is unpaid, and a suspension is proposed").With(Incident.Unpaid, MonthsAgo(3)),
        Of(ByTransfer(17), "August's bill is under formal notice").With(Incident.Unpaid, MonthsAgo(2)),
        Of(Customers.Garage(18, Offers.Enostra, FirstBusinessMonth.OnDayOfMonth(1), 600), "a debit came back, and a reminder followed").With(Incident.ReturnedDebit, MonthsAgo(1)),
        Of(OnPlan(19, Offers.Dodeka, 14), "a debit came back").With(Incident.ReturnedDebit, MonthsAgo(1)),
        Of(ByTransfer(20), "a transfer names no bill").With(Incident.VagueTransfer, MonthsAgo(1)),
        Of(Firm(21, 10) with { Payment = Payment.Transfer }, "a transfer names no bill").With(Incident.VagueTransfer, MonthsAgo(1)),
        Of(Firm(22, 6) with { SdiCode = "ESEMPIO" }, "SdI rejected the recipient's code").With(Incident.RejectedEInvoice, MonthsAgo(1)),
    ];

    private static Character[] Plans() =>
    [
        Of(OnPlan(23, Offers.Poste, 0), "the SII's annual kWh differ", uses: 1.4m).With(Incident.SiiDiffers, ThisMonth),
        Of(OnPlan(24, Offers.Poste, 0), "Rata Fissa before its first bill"),
        Of(OnPlan(25, Offers.Poste, 12), "a payout's account is to be confirmed", uses: 0.7m).With(Incident.AsksPayout, ThisMonth),
        Of(OnPlan(26, Offers.Poste, 7), "left with a credit, which is to be refunded", uses: 0.6m) with { End = DayRange.Of(MonthsAgo(2)).To },
        Of(OnPlan(27, Offers.Dodeka, 10), "a higher tier is proposed", uses: 1.55m),
        Of(OnPlan(28, Offers.Dodeka, 9), "a lower tier is proposed", uses: 0.6m),
        Of(OnPlan(29, Offers.Dodeka, 14), "the office accepted a higher tier", uses: 1.6m).With(Incident.TierAccepted, MonthsAgo(9)),
        Of(OnPlan(30, Offers.Dodeka, 15), "left in the plan's first year") with { End = MonthsAgo(6).OnDayOfMonth(20) },
    ];

    private static Character[] Renewals() =>
    [
        Of(Home(31, Offers.Placet, 8), "the notice of new terms is due"),
        Of(OnPlan(32, Offers.Poste, 8), "the notice of new terms is due"),
    ];

    /// <summary>No hourly PUN ships, so each is priced by band: by its offer, or on the hourly offer by its treatment.</summary>
    private static IEnumerable<Character> Curves() => new[]
    {
        Home(33, Offers.Poste, 15) with { Treatment = Treatment.Hourly },
        OnPlan(34, Offers.Dodeka, 13) with { Treatment = Treatment.Hourly },
        Home(35, Offers.Placet, 6) with { Treatment = Treatment.Hourly, Kw = 6, AnnualKwh = 4800 },
        Firm(36, 15),
        Firm(37, 10),
    }.Select(order => Of(order, "the meter sends quarter-hours") with { SendsCurves = true });

    /// <param name="uses">How many times what it declared.</param>
    private static Character Of(SupplyOrder order, string note, decimal uses = 1) =>
        new(new MadeUpMeter(order with { Note = note }, order.AnnualKwh!.Value * uses, new Dice(int.Parse(order.Pod.ToString()[^8..], CultureInfo.InvariantCulture))));

    private static SupplyOrder Home(int number, string offer, int monthsAgo) => Customers.Household(number, offer, MonthsAgo(monthsAgo).OnDayOfMonth(1), 1850 + (number % 5 * 50));

    private static SupplyOrder OnPlan(int number, string offer, int monthsAgo) => Home(number, offer, monthsAgo) with { Option = PaymentOption.Instalment };

    private static SupplyOrder ByTransfer(int number) => Home(number, Offers.Poste, 13) with { Payment = Payment.Transfer };

    private static SupplyOrder Firm(int number, decimal kw) => Customers.Business(number, Offers.Estia, FirstBusinessMonth.OnDayOfMonth(1), kw * 1400, kw);
}
