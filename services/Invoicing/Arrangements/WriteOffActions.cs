using Billing.Inputs;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pdf;
using Billing.Pricing;
using Billing.ServiceDefaults.Api;
using static Billing.Invoicing.Arrangements.ArrangementOutcome;

namespace Billing.Invoicing.Arrangements;

/// <summary>
/// The office writes off what is open of a bill, or takes that back. A customer is not told of an uncollectable amount,
/// which is still owed.
/// </summary>
internal sealed class WriteOffActions(ReceivablesLedger ledger, Debt debt)
{
    private SupplyReceivables Receivables => ledger[debt.Supply];

    public ArrangementOutcome WriteOff(WriteOffRequest request)
    {
        var mistake = new GivenReason(request.Reason).FindMistake()
            ?? SupplyOrders.Euros("amount", request.Amount, least: 0.01m);
        if (mistake is not null)
        {
            return Refused(mistake);
        }

        var most = request.Kind == WriteOffKind.Prescribed ? Math.Min(debt.Open, debt.PrescribedLeft) : debt.Open;
        if (IsRepeat(request, most))
        {
            return Done;
        }

        if (FindObjection(request, most) is { } objection)
        {
            return Refused(objection);
        }

        var number = debt.WriteOffMoves.Count(move => move.Step == WriteOffStep.Made) + 1;
        var amount = Round.Cents(request.Amount ?? most);
        var made = new WriteOffMoved(number, request.Kind, WriteOffStep.Made, ledger.Today, amount, request.Reason);
        Receivables.Record(debt.Id, made);
        return FindTopic(made.Kind) is { } topic ? Tell($"{number}", topic, amount) : Done;
    }

    /// <summary>What has been recovered of it stays paid.</summary>
    public ArrangementOutcome TakeBack(int number, GivenReason request)
    {
        if (request.FindMistake() is { } mistake)
        {
            return Refused(mistake);
        }

        if (debt.ListWriteOffs().Find(writeOff => writeOff.Made.WriteOff == number) is not { } standing)
        {
            var wasTakenBack = debt.WriteOffMoves.Any(move => move.WriteOff == number);
            return wasTakenBack ? Done : Refused($"the bill has no write-off {number}");
        }

        Receivables.Record(debt.Id, standing.TakeBack(ledger.Today, request.Reason));
        var wasTold = FindTopic(standing.Made.Kind) is not null;
        return wasTold && standing.Standing > 0
            ? Tell($"{number}-taken-back", ArrangementTopic.WriteOffTakenBack, standing.Standing)
            : Done;
    }

    private static ArrangementTopic? FindTopic(WriteOffKind kind) =>
        kind switch
        {
            WriteOffKind.Uncollectable => null,
            WriteOffKind.Waived => ArrangementTopic.Waived,
            WriteOffKind.Prescribed => ArrangementTopic.Prescribed,
        };

    /// <summary>A request for all that is open is new if something has opened since.</summary>
    private bool IsRepeat(WriteOffRequest request, decimal most) =>
        debt.ListWriteOffs()
            .Where(earlier => earlier.Made.Kind == request.Kind && earlier.Made.Reason == request.Reason)
            .Any(earlier => request.Amount is { } amount ? earlier.Made.Amount == amount : most <= 0);

    private string? FindObjection(WriteOffRequest request, decimal most)
    {
        var isPrescribed = request.Kind == WriteOffKind.Prescribed;
        if (most <= 0)
        {
            return isPrescribed ? "nothing that is open of it is prescribed" : "nothing of it is open";
        }

        if (request.Amount > most)
        {
            return $"amount is more than the {Round.Cents(most)} EUR that can be written off";
        }

        return debt.IsWithBank && !isPrescribed ? "its direct debit is with the bank: import the answer first" : null;
    }

    private ArrangementOutcome Tell(string name, ArrangementTopic topic, decimal amount) =>
        Told(ArrangementLetters.Write(ledger, $"{debt.Id}-write-off-{name}", topic, [debt], amount));
}
