using Billing.Invoicing.Dunning.Suspensions;
using Billing.Invoicing.Receivables.Debts;
using Billing.ServiceDefaults.Api;

namespace Billing.Invoicing.Dunning.Notices;

/// <summary>What became of a formal notice.</summary>
/// <param name="On">The day on which it was received or came back.</param>
/// <param name="Outcome">Left out, it was received. With awaited, what was recorded is taken back.</param>
/// <param name="Reason">Needed to change what was recorded.</param>
internal sealed record NoticeReceipt(LocalDate? On = null, ReceiptOutcome? Outcome = null, string? Reason = null);

/// <summary>Records what became of a formal notice. Each action returns why it is refused, or null.</summary>
internal sealed class NoticeActions(SupplyArrears supply)
{
    /// <param name="sentOn">Null while its letter has not left.</param>
    public string? RecordReceipt(string noticeId, LocalDate? sentOn, NoticeReceipt receipt)
    {
        var notice = supply.GetNotice(noticeId);
        var outcome = receipt.Outcome ?? ReceiptOutcome.Received;
        var on = outcome == ReceiptOutcome.Awaited ? null : receipt.On;
        if (outcome != ReceiptOutcome.Awaited && CheckDay(on, sentOn) is { } mistake)
        {
            return mistake;
        }

        if (outcome == notice.Outcome && on == notice.Receipt?.On)
        {
            return null;
        }

        var needsReason = notice.Outcome != ReceiptOutcome.Awaited || receipt.Reason is not null;
        if (needsReason && new GivenReason(receipt.Reason ?? "").FindMistake() is { } badReason)
        {
            return badReason;
        }

        Record(notice, new ReceiptRecorded(outcome, on, supply.Today, receipt.Reason));
        return null;
    }

    /// <summary>PEC's word never replaces one that is recorded.</summary>
    /// <returns>False if the office has recorded that it came back.</returns>
    public bool RecordDelivery(string noticeId, LocalDate on, string messageId)
    {
        var notice = supply.GetNotice(noticeId);
        if (notice.Outcome == ReceiptOutcome.Awaited)
        {
            var day = LocalDate.Max(on, notice.Issued.On);
            Record(notice, new ReceiptRecorded(ReceiptOutcome.Received, day, supply.Today, Message: messageId));
        }

        return notice.Outcome != ReceiptOutcome.Returned;
    }

    /// <summary>Sends a new notice, to today's addresses, in place of one that came back.</summary>
    public string? SendAgain(string noticeId, GivenReason given)
    {
        var notice = supply.GetNotice(noticeId);
        if (given.FindMistake() is { } mistake)
        {
            return mistake;
        }

        if (notice.Outcome != ReceiptOutcome.Returned)
        {
            return "only a notice that is recorded as returned is sent again";
        }

        if (notice.FollowedBy is not null)
        {
            return null;
        }

        if (supply.ListOverdue().Count == 0)
        {
            return "the supply has no bill to chase";
        }

        if (supply.Pause is { } pause)
        {
            return pause.Explain();
        }

        new DunningSteps(supply).GiveFormalNotice(given.Reason);
        return null;
    }

    private string? CheckDay(LocalDate? on, LocalDate? sentOn)
    {
        if (sentOn is not { } sent)
        {
            return "the notice has not been sent yet";
        }

        var isPossible = on >= sent && on <= supply.Today;
        return isPossible ? null : $"on must be a day from {sent.Iso()}, when the notice was sent, to today";
    }

    /// <summary>A corrected receipt may show that a request to suspend was made too soon.</summary>
    private void Record(FormalNotice notice, ReceiptRecorded receipt)
    {
        supply.Record(notice, receipt);
        if (supply.Case.Request is { } request && !new SuspensionTerms(supply).WasInTime(request))
        {
            SuspensionDoubts.DoubtRequest(supply.Receivables);
        }

        new DunningSteps(supply).Reschedule();
    }
}
