using Billing.Invoicing.Receivables.Debts;
using Billing.Pricing;

namespace Billing.Invoicing.Reports.Books;

/// <summary>What the books say of disputes, schedules and write-offs.</summary>
internal static class DebtBookRows
{
    public static readonly string[] ArrangedColumns = ["disputed", "in_parts"];

    public static readonly string[] WriteOffColumns = ["number", "on", "pod", "kind", "step", "amount", "reason"];

    /// <summary>
    /// How much of what was open at the end of a day was disputed, and how much was under a schedule.
    /// </summary>
    public static object?[] ListArrangedCells(Debt debt, LocalDate day, decimal open)
    {
        var prescribedOff = debt.WriteOffMoves.Where(move => move.Kind == WriteOffKind.Prescribed && move.On <= day);
        var claim = Math.Max(0, open - debt.Prescribed + prescribedOff.Sum(move => move.Amount));
        var dispute = debt.Disputes.FirstOrDefault(dispute => StoodOn(day, dispute.On, dispute.Closing?.On));
        var disputed = dispute is null ? 0 : Math.Min(claim, dispute.Amount ?? claim);
        var wasInParts = debt.Schedules.Any(schedule => StoodOn(day, schedule.On, schedule.Withdrawal?.On));
        return [Round.Cents(disputed), Round.Cents(wasInParts ? claim - disputed : 0)];
    }

    public static IEnumerable<object?[]> ForWriteOffs(Debt debt, YearMonth month)
    {
        foreach (var move in debt.WriteOffMoves.Where(move => move.On.ToYearMonth() == month))
        {
            var number = debt.StandingOn(move.On).Number;
            var amount = Round.Cents(move.Amount);
            yield return [number, move.On.Iso(), debt.Pod, move.Kind.Word(), move.Step.Word(), amount, move.Reason];
        }
    }

    private static bool StoodOn(LocalDate day, LocalDate from, LocalDate? ended) =>
        from <= day && (ended is null || day < ended);
}
