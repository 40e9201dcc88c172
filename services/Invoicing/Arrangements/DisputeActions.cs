using Billing.Inputs;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pdf;
using Billing.Pricing;
using Billing.ServiceDefaults.Api;
using static Billing.Invoicing.Arrangements.ArrangementOutcome;

namespace Billing.Invoicing.Arrangements;

/// <summary>The office holds a bill for a dispute, and records its outcome. Neither changes the balance.</summary>
internal sealed class DisputeActions(ReceivablesLedger ledger, Debt debt)
{
    private SupplyReceivables Receivables => ledger[debt.Supply];

    private LocalDate Today => ledger.Today;

    public ArrangementOutcome Open(DisputeRequest request)
    {
        var mistake = new GivenReason(request.Reason).FindMistake()
            ?? SupplyOrders.Euros("amount", request.Amount, least: 0.01m);
        if (mistake is not null)
        {
            return Refused(mistake);
        }

        if (debt.OpenDispute is { } open)
        {
            return open.Amount == request.Amount ? Done : Refused("it is disputed already: record an outcome first");
        }

        if (debt.Claim <= 0)
        {
            return Refused($"the bill {debt.Number} has nothing that can be asked for");
        }

        if (request.Amount > debt.Claim)
        {
            return Refused($"amount is more than the {Round.Cents(debt.Claim)} EUR that the bill still asks for");
        }

        Receivables.Record(debt.Id, new Dispute(Today, request.Amount, request.Reason));
        var letterId = $"{debt.Id}-dispute-{debt.Disputes.Count + 1}";
        var amount = request.Amount ?? debt.Claim;
        return Told(ArrangementLetters.Write(ledger, letterId, ArrangementTopic.DisputeOpened, [debt], amount));
    }

    public ArrangementOutcome Close(OutcomeRequest request)
    {
        if (new GivenReason(request.Reason).FindMistake() is { } mistake)
        {
            return Refused(mistake);
        }

        if (!debt.IsDisputed)
        {
            return IsRepeat(request) ? Done : Refused("it has no open dispute");
        }

        if (request.PayBy < Today || request.PayBy > Today.PlusYears(1))
        {
            return Refused("pay_by must be a day within a year from today");
        }

        var payBy = request.PayBy ?? FindUsualDay(request.Outcome);
        Receivables.Record(debt.Id, new DisputeClosed(Today, request.Outcome, request.Reason, payBy));
        var letterId = $"{debt.Id}-dispute-{debt.Disputes.Count}-outcome";
        return Told(ArrangementLetters.Write(ledger, letterId, ToTopic(request.Outcome), [debt], debt.Disputed));
    }

    private static ArrangementTopic ToTopic(DisputeOutcome outcome) =>
        outcome switch
        {
            DisputeOutcome.Upheld => ArrangementTopic.DisputeUpheld,
            DisputeOutcome.Rejected => ArrangementTopic.DisputeRejected,
            DisputeOutcome.Withdrawn or DisputeOutcome.Mistake => ArrangementTopic.DisputeDropped,
        };

    private bool IsRepeat(OutcomeRequest request) =>
        debt.Disputes is [.., { Closing: { } closing }]
        && closing.Outcome == request.Outcome
        && (request.PayBy is null || request.PayBy == closing.PayBy);

    private LocalDate? FindUsualDay(DisputeOutcome outcome) =>
        outcome switch
        {
            DisputeOutcome.Upheld => Today.PlusDays(ledger.Arrangements.DaysAfterUpheld),
            DisputeOutcome.Rejected or DisputeOutcome.Withdrawn => Today.PlusDays(ledger.Arrangements.DaysAfterDispute),
            DisputeOutcome.Mistake => null,
        };
}
