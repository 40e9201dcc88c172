using Billing.Invoicing.Arrangements;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.ServiceDefaults.Api;

namespace Billing.UnitTests.Support;

/// <summary>
/// The office's actions on a debt, by the service's own decisions. One that is refused saves nothing.
/// </summary>
internal static class MoneyOfficeArrangements
{
    private const string Reason = "made up";

    public static ArrangementOutcome AgreeParts(this MoneyOffice office, Bill bill, ScheduleRequest request) =>
        office.Act(bill, (ledger, debt) => new ScheduleActions(ledger, debt).Agree(request));

    public static ArrangementOutcome WithdrawParts(this MoneyOffice office, Bill bill) =>
        office.Act(bill, (ledger, debt) => new ScheduleActions(ledger, debt).Withdraw(new GivenReason(Reason)));

    public static ArrangementOutcome Dispute(this MoneyOffice office, Bill bill, decimal? amount = null) =>
        office.Act(bill, (ledger, debt) => new DisputeActions(ledger, debt).Open(new DisputeRequest(Reason, amount)));

    public static ArrangementOutcome CloseDispute(
        this MoneyOffice office,
        Bill bill,
        DisputeOutcome outcome,
        LocalDate? payBy = null
    ) => office.Act(bill, (ledger, debt) => new DisputeActions(ledger, debt).Close(new(outcome, Reason, payBy)));

    public static ArrangementOutcome WriteOff(
        this MoneyOffice office,
        Bill bill,
        WriteOffKind kind = WriteOffKind.Uncollectable,
        decimal? amount = null
    ) => office.Act(bill, (ledger, debt) => new WriteOffActions(ledger, debt).WriteOff(new(kind, Reason, amount)));

    public static ArrangementOutcome TakeBackWriteOff(this MoneyOffice office, Bill bill, int number = 1) =>
        office.Act(bill, (ledger, debt) => new WriteOffActions(ledger, debt).TakeBack(number, new GivenReason(Reason)));

    private static ArrangementOutcome Act(
        this MoneyOffice office,
        Bill bill,
        Func<ReceivablesLedger, Debt, ArrangementOutcome> decide
    )
    {
        var ledger = office.Records.Open([bill.Supply.ToString()]);
        var outcome = decide(ledger, ledger[bill.Supply][bill.DebtId]);
        if (outcome.Refusal is null)
        {
            office.Records.Save(ledger);
        }

        return outcome;
    }
}
