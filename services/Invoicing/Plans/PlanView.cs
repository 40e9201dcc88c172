using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Pricing;

namespace Billing.Invoicing.Plans;

/// <param name="Option">As last chosen. <paramref name="Stints"/> has the months.</param>
/// <param name="Cushion">As of the latest bill.</param>
/// <param name="Scheduled">Parts of a conguaglio that are still to be billed.</param>
internal sealed record PlanView(
    PaymentOption Option,
    IReadOnlyList<Stint> Stints,
    decimal Cushion,
    Forecast? Forecast,
    IReadOnlyList<CushionMoved> Moves,
    IReadOnlyList<PlanItem> Scheduled,
    IReadOnlyList<YearView> Years
)
{
    public static PlanView From(Account account, IReadOnlyList<YearView> years)
    {
        var ledger = account.Plan ?? new PlanLedger();
        var cost = account
            .Months.Where(month => month.Billed is not null && ledger.Covers(month.Month))
            .Sum(month => ledger.GrossOf(month.Billed!.Totals));
        return new PlanView(
            ledger.Latest is { Last: null } ? PaymentOption.Instalment : PaymentOption.Variable,
            ledger.Stints,
            Round.Cents(ledger.Moves.Sum(move => move.Amount) - cost),
            Forecast.Calculate(account),
            ledger.Moves,
            ledger.Scheduled,
            years
        );
    }
}
