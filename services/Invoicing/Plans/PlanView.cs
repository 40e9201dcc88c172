using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Pricing;

namespace Billing.Invoicing.Plans;

/// <summary>A supply's plan, as the office sees it.</summary>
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
    /// <summary>The latest choices and changes of option, oldest first.</summary>
    public IReadOnlyList<PlanRequestView> Requests { get; init; } = [];

    public static PlanView From(Account account, IReadOnlyList<YearView> years)
    {
        var ledger = account is { IsVoided: false, Plan: { } plan } ? plan : new PlanLedger();
        var option = ledger.Latest is { Last: null } ? PaymentOption.Instalment : PaymentOption.Variable;
        var cost = account.BilledPlanMonths.Sum(month => ledger.GrossOf(month.RequiredBilled.Totals));
        var cushion = Round.Cents(ledger.Moves.Sum(move => move.Amount) - cost);
        return new PlanView(
            option,
            ledger.Stints,
            cushion,
            Forecast.Calculate(account),
            ledger.Moves,
            ledger.Scheduled,
            years
        )
        {
            Requests = PlanRequestHistory.List(ledger),
        };
    }
}
