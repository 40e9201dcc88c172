using Billing.Inputs;
using Billing.Supplies.FirstDays;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Handovers;

/// <summary>The old supply's side of a change of holder or a move. The new one is signed like any other.</summary>
internal static class HandoverRules
{
    private const decimal LargestRegister = 999_999_999_999;

    /// <param name="next">The id that the new supply will have.</param>
    /// <param name="request">The fingerprint of the request.</param>
    public static Decision Leave(SupplyContract old, Handover handover, SupplyId next, string request, LocalDate today)
    {
        var lastDay = handover.LastDay;
        var forwardTo = SupplyOrders.Normalise(handover.ForwardingAddress);
        string?[] causes =
        [
            Check.RefuseIf(
                lastDay < old.FirstDay,
                $"the old supply must keep at least its first day, {old.FirstDay.Iso()}: one that never began is voided"
            ),
            Check.RefuseIf(
                old.EndsBefore(lastDay),
                $"the supply ends on {old.End?.Iso()}: correct that end or take it back first"
            ),
            .. CheckReading("reading", handover.Reading, lastDay, today),
            .. CheckReading("opening_reading", handover.OpeningReading, handover.Order.Start.PlusDays(-1), today),
            .. SupplyOrders.Mistakes("forwarding_address", forwardTo),
        ];
        var why = next.Pod == old.Order.Pod ? Succession.ReasonFor(next) : $"the customer moved to the supply {next}";
        return Decision.FromChecks(
            causes,
            new SupplyEnded(lastDay, why),
            new HandedOver(next, lastDay, handover.Reading, forwardTo, request)
        );
    }

    private static IEnumerable<string> CheckReading(string field, ShownRegisters? shown, LocalDate day, LocalDate today)
    {
        if (shown is null)
        {
            yield break;
        }

        if (
            shown
            is not (
                { F1: not null, F2: not null, F3: not null, Total: null }
                or { F1: null, F2: null, F3: null, Total: not null }
            )
        )
        {
            yield return $"{field} needs either f1, f2 and f3, or total";
        }

        decimal?[] registers = [shown.F1, shown.F2, shown.F3, shown.Total];
        if (registers.Any(value => value is < 0 or > LargestRegister))
        {
            yield return $"{field} has up to 12 digits in a register, and is never negative";
        }

        if (day > today)
        {
            yield return $"{field} is of {day.Iso()}, which is still to come: leave it out, and enter it then";
        }
    }
}
