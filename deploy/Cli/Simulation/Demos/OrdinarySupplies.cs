using Billing.Cli.Simulation.MadeUp;
using Billing.Inputs;
using static Billing.Cli.Simulation.Demos.DemoCalendar;

namespace Billing.Cli.Simulation.Demos;

/// <summary>
/// The demo's ordinary supplies, each drawn from its own number. However many they are, they leave nothing on the work
/// list but a recent refund.
/// </summary>
internal static class OrdinarySupplies
{
    private const int FirstNumber = 101;

    public static IEnumerable<DemoSupply> Draw(int count) => Enumerable.Range(FirstNumber, count).Select(DrawSupply);

    private static DemoSupply DrawSupply(int number)
    {
        var random = new SeededRandom(number);
        var order = new OrdinaryOrder(number).Draw();

        // A tier's customers stay well inside it.
        var mostError = order.Offer == ShippedOfferIds.Dodeka ? 0.04m : 0.15m;
        var meter = MadeUpMeter.ForOrder(order, random, random.Between("error", 1 - mostError, 1 + mostError));

        var end = DrawEnd(order, random);
        var lastDayWithIncidents = end?.PlusMonths(-1) ?? DayRange.Of(MonthsAgo(2)).To;
        var incidents = DrawIncidents(random, new DayRange(order.Start, lastDayWithIncidents));
        return new DemoSupply(meter) { End = end, Incidents = [.. incidents] };
    }

    /// <returns>Null for a customer who stays.</returns>
    private static LocalDate? DrawEnd(SupplyOrder order, SeededRandom random)
    {
        // The closing bill of one who left a deposit would wait for the legal interest, which does not ship.
        var mayLeave = order.Start < MonthsAgo(11).OnDayOfMonth(1) && order.Payment == Payment.DirectDebit;
        if (!mayLeave || !random.Chance("leaves", 0.1m))
        {
            return null;
        }

        var lastMonth = MonthsAgo((int)random.Between("end", 1, 9));
        return DayRange.Of(lastMonth).To;
    }

    private static IEnumerable<(Incident What, YearMonth Month)> DrawIncidents(SeededRandom random, DayRange days)
    {
        foreach (var (turn, month) in days.EachMonth().Index())
        {
            Incident? incident = random.Draw("incident", turn) switch
            {
                < 0.015m => Incident.LateReading,
                < 0.023m => Incident.Overread,
                < 0.028m => Incident.ReturnedDebit,
                _ => null,
            };
            if (incident is not null)
            {
                yield return (incident.Value, month);
            }
        }
    }
}
