using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans.Sagas;

namespace Billing.Invoicing.Plans;

/// <summary>
/// Moves the plan that a contract was signed with to the month of a corrected first day. Its year then has twelve
/// months of supply and twelve instalments, as if the day had been right from the start.
/// </summary>
internal sealed class PlanMove(PlanYears years)
{
    private LocalDate FirstDay => years.Account.RequiredSupply.FirstDay;

    /// <param name="quote">The signing's, as it is with the corrected day.</param>
    /// <returns>False if the plan keeps its months.</returns>
    public bool TryFollow(OpeningQuote quote)
    {
        if (years.Account.Plan is not { Stints: [{ Last: null } stint] } ledger)
        {
            return false;
        }

        if (years.Tracked.OpenYears.ToList() is not [var saga] || !CanMove(saga.Year, stint, ledger))
        {
            return false;
        }

        var firstMonth = FirstDay.ToYearMonth();
        var year = Requote(saga.Year, quote) with { First = firstMonth.PlusMonths(-stint.Earlier) };
        years.Tracked.RecordYear(saga with { Year = year }, steps: []);
        if (firstMonth != stint.First)
        {
            years.Tracked.Record(new PlanMoved(firstMonth));
            years.Note(
                $"the first day is now {FirstDay.Iso()}, so the year is from {year.First.Iso()} to {year.Last.Iso()}"
            );
        }

        return true;
    }

    /// <summary>Only the first year of a plan that came with the contract, and only until it is reconciled.</summary>
    private static bool CanMove(PlanYearState year, Stint stint, PlanLedger ledger)
    {
        var cameWithContract = year.AtSigning || ledger.Moves.Any(move => move.Kind == ItemKind.TakenOver);
        var isFirstYear = year.First == stint.YearStartOf(stint.First);
        var isReconciled = year.Update is not null || ledger.Settlements.Count > 0;
        return cameWithContract && isFirstYear && !isReconciled;
    }

    /// <summary>An instalment that is fixed stays, and so does a quote on the SII's data.</summary>
    private static PlanYearState Requote(PlanYearState year, OpeningQuote quote)
    {
        if (year is not { Basis: null, Opening: { } opening })
        {
            return year;
        }

        var isSignedQuote = opening.Terms with { From = quote.Terms.From } == quote.Terms;
        return isSignedQuote ? year with { Opening = quote } : year;
    }
}
