using Billing.Gateway.Console.Api;
using Billing.Gateway.Console.Forms;
using Billing.Gateway.Console.Words;
using Billing.Inputs;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Files;

namespace Billing.Gateway.Console.Work;

/// <summary>Words each kind of item on the work list, and offers the actions that clear it.</summary>
internal sealed class WorkItemBuilder(Visit visit)
{
    private const int ProblemsShown = 2;

    private Language Language => visit.Language;

    public WorkItem ForHeldBill(Hold hold)
    {
        List<ActionLink> actions = [];
        if (hold.Retrying)
        {
            var runHeldBills = LinkTo(BillForms.Run, id: null, ("scope", "held"));
            actions.Add(runHeldBills with { Label = T("Look again now", "Riesamina ora") });
        }

        if (hold.Draft is null)
        {
            actions.Add(ActionLink.ToUpload(T("Upload what is missing", "Carica il dato mancante")));
        }
        else if (hold.Released == true)
        {
            actions.Add(LinkTo(BillForms.TakeBackRelease, hold.Supply));
        }
        else
        {
            actions.Add(LinkTo(BillForms.Release, hold.Supply, ("draft", hold.Draft)));
        }

        var readings = Links.Path($"/readings/{hold.Supply.Pod}");
        actions.Add(new ActionLink(T("Check the readings", "Controlla le letture"), readings));
        return new WorkItem(hold.Supply.Pod.ToString(), Links.Path($"/supplies/{hold.Supply}/preview"))
        {
            Since = hold.Since,
            Causes = Language.HoldCauses(hold.Review, hold.WaitsFor),
            Actions = actions,
        };
    }

    public WorkItem ForFailure(Failure failure)
    {
        var page = FailedSteps.IsAboutSupply(failure.Step) ? Links.Path($"/supplies/{failure.Subject}") : "/exports";
        return new WorkItem(failure.Subject, page)
        {
            Since = failure.Since,
            Causes = [Language.T(FailedSteps.Describe(failure.Step)), $"{failure.Cause}: {failure.Detail}"],
            Actions = [LinkTo(BillForms.RetryFailures, id: null)],
        };
    }

    public WorkItem ForFailingWorker(FailingWorker worker)
    {
        var advice = T(
            $"It has failed {worker.Failures} times in a row. It goes on by itself once the cause is mended.",
            $"È fallita {worker.Failures} volte di seguito. Riprende da sola quando la causa è rimossa."
        );
        return new WorkItem($"{Language.Word(worker.Service)}: {worker.Worker}", "/system")
        {
            Causes = [advice, $"{worker.Cause}: {worker.Detail}"],
        };
    }

    public WorkItem ForRefusedRows(FileRecord file)
    {
        var causes = file.Problems.Take(ProblemsShown).Select(DescribeProblem).ToList();
        var others = file.Problems.Count - ProblemsShown;
        if (others > 0)
        {
            causes.Add(T($"and {others} more", $"e altre {others}"));
        }

        if (file.HasUnreadData)
        {
            causes.AddRange(file.Notes.Select(note => Language.Cause(note)));
        }

        return new WorkItem(file.Name, Links.Path($"/files/{file.Id}"))
        {
            Since = file.ReceivedAt.InZone(Rome.Zone).Date,
            Causes = causes,
            Actions =
            [
                ActionLink.ToUpload(T("Upload a corrected file", "Carica il file corretto")),
                LinkTo(InputForms.DismissFile, file.Id),
            ],
        };
    }

    public WorkItem ForMisreadFile(FileRecord file) =>
        new(file.Name, Links.Path($"/files/{file.Id}"))
        {
            Since = file.ReceivedAt.InZone(Rome.Zone).Date,
            Causes = file.Misreadings.Select(Language.Cause),
            Actions =
            [
                LinkTo(MisreadFileForms.ReadAgain, file.Id),
                LinkTo(MisreadFileForms.ReadAllAgain, id: null),
                LinkTo(MisreadFileForms.Dismiss, file.Id),
            ],
        };

    public WorkItem ForRateProposal(Proposal proposal)
    {
        var page = Links.Path($"/rates/proposals/{proposal.Id}");
        var changes = proposal.Changes.Count + proposal.Components.Count;
        var summary = T(
            $"Changes: {changes}. Far from the last value: {proposal.Far.Count}.",
            $"Variazioni: {changes}. Lontane dall’ultimo valore: {proposal.Far.Count}."
        );
        return new WorkItem(proposal.FileName, page)
        {
            Since = proposal.ReceivedOn,
            Causes = [summary],
            Actions = [new ActionLink(T("Check and confirm", "Controlla e conferma"), page)],
        };
    }

    public WorkItem ForCoverageWarning(string warning) =>
        new(T("Regulated rates", "Corrispettivi regolati"), "/rates")
        {
            Causes = [Language.Cause(warning)],
            Actions = [ActionLink.ToUpload(T("Upload the new rates", "Carica i nuovi corrispettivi"))],
        };

    public WorkItem ForPlanYear(PlanYear year)
    {
        var actions = PlanChoiceLinks.ForOpenQuestion(visit, year);
        if (year.WaitsFor.Count > 0)
        {
            var readings = Links.Path($"/readings/{year.Supply.Pod}");
            actions.Add(ActionLink.ToUpload(T("Upload what is missing", "Carica il dato mancante")));
            actions.Add(LinkTo(InputForms.Reading, year.Supply.Pod));
            actions.Add(new ActionLink(T("Check the readings", "Controlla le letture"), readings));
        }

        return AboutSupply(year.Supply) with
        {
            Causes = year.Attention.Select(Language.Cause),
            Actions = actions,
        };
    }

    public WorkItem ForNoticeDue(Expiry expiry)
    {
        var offer = expiry.Offer.Id;
        var termsEnd = Language.Day(expiry.TermsEnd);
        var noticeBy = Language.Day(expiry.NoticeBy);
        var due = expiry.Late ? T("was due", "era dovuto") : T("is due", "dovuto");
        var cause = T(
            $"The terms of {offer} end on {termsEnd}. Notice {due} by {noticeBy}.",
            $"Le condizioni di {offer} scadono il {termsEnd}. Avviso {due} entro il {noticeBy}."
        );
        return AboutSupply(expiry.Supply) with
        {
            Causes = [cause],
            Actions =
            [
                LinkTo(NoticeForms.Notice, expiry.Supply),
                LinkTo(NoticeForms.AllNotices, id: null, ("on_offer", offer)),
            ],
        };
    }

    public WorkItem ForHourlyNoticeDue(HourlyNoticeDue due)
    {
        var cause = T(
            "The SII calls the point hourly. Its prices stay as they are until the customer has a written notice.",
            "Per il SII il punto è orario. "
                + "I prezzi non cambiano finché il cliente non riceve una comunicazione scritta."
        );
        return AboutSupply(due.Supply) with
        {
            Since = due.Since,
            Causes = [cause],
            Actions = [LinkTo(HourlyNoticeForms.Enter, due.Supply), LinkTo(HourlyNoticeForms.Decline, due.Supply)],
        };
    }

    public WorkItem ForRejectedEInvoice(EInvoice invoice) =>
        AboutBill(invoice.Bill) with
        {
            Since = invoice.Receipt?.Day,
            Causes = invoice.Receipt?.Errors ?? [],
            Actions = [LinkTo(BillForms.Resend, invoice.Bill)],
        };

    public WorkItem ForDeferredCreditNote(EInvoice invoice)
    {
        var cause = T(
            "It goes to SdI once SdI has accepted the bill that it cancels.",
            "Va allo SdI quando lo SdI ha accettato la bolletta che annulla."
        );
        var upload = ActionLink.ToUpload(T("Upload that bill's receipt", "Carica la ricevuta di quella bolletta"));
        return AboutBill(invoice.Bill) with
        {
            Since = invoice.Made,
            Causes = [cause],
            Actions = [upload, LinkTo(BillForms.ReleaseCreditNote, invoice.Id)],
        };
    }

    public WorkItem ForFailedDocument(CustomerDocument document) =>
        AboutSupply(document.Supply) with
        {
            Since = document.On,
            Causes = [Language.Cause(document.Fault)],
            Actions = [new ActionLink(T("Try again", "Riprova"), Links.Path($"/api/documents/{document.Id}/pdf"))],
        };

    public WorkItem ForReturnedDebit(Debt debt)
    {
        var lastReturn = debt.Attempts.Last(attempt => attempt.Returned);
        var reason = ReturnReasons.Describe(lastReturn.Reason, Language);
        var cause = T("The bank returned it: ", "Respinto dalla banca: ") + reason;
        var debitAgain = LinkTo(MoneyForms.Debit, debt.Bill, ("by_debit", "true"));
        return AboutDebt(debt, cause, debitAgain with { Label = T("Debit again", "Addebita di nuovo") });
    }

    public WorkItem ForUnmatchedPayment(UnmatchedPayment payment)
    {
        List<string> causes = [Language.Cause(payment.Note)];
        if (payment.Remittance is not null)
        {
            causes.Add($"«{payment.Remittance}»");
        }

        var page = Links.Path($"/movements/{payment.Id}");
        List<ActionLink> actions = [new(T("Suggestions and split", "Suggerimenti e ripartizione"), page)];
        if (payment.Amount > 0)
        {
            actions.Add(LinkTo(MoneyForms.Match, payment.Id));
        }

        return new WorkItem($"{Language.Euro(payment.Amount)} {payment.PayerName}", page)
        {
            Since = payment.On,
            Causes = causes,
            Actions = [.. actions, LinkTo(MoneyForms.Dismiss, payment.Id)],
        };
    }

    public WorkItem ForVoidedDebt(VoidedDebt debt)
    {
        var cause = T(
            "More was refunded than was paid. No bill will ask for it: write to the customer.",
            "È stato rimborsato più di quanto pagato. Nessuna bolletta lo chiederà: scrivi al cliente."
        );
        return AboutSupply(debt.Supply) with
        {
            Causes = [$"{Language.Euro(debt.Amount)}, {debt.Customer}", cause],
            Actions = [LinkTo(MoneyForms.Pay, id: null, ("bill", debt.Bill), ("amount", debt.Amount))],
        };
    }

    public WorkItem ForFailedMessage(FailedMessage message)
    {
        var form = message.Stray ? FailedMessageForms.Discard : FailedMessageForms.Retry;
        return new WorkItem($"{Language.Word(message.Service)}: {message.Message}", "/system")
        {
            Since = message.FailedAt?.InZone(Rome.Zone).Date,
            Causes = [message.Cause, message.Detail ?? ""],
            Actions = [LinkTo(form, message.Id, ("service", message.Service.Word()))],
        };
    }

    private static WorkItem AboutSupply(SupplyId supply) =>
        new(supply.Pod.ToString(), Links.Path($"/supplies/{supply}"));

    private static WorkItem AboutBill(string number) => new(number, Links.Path($"/bills/{number}"));

    /// <summary>Whatever else is offered, a debt can be cleared by entering its payment.</summary>
    private WorkItem AboutDebt(Debt debt, string cause, params IEnumerable<ActionLink> otherActions) =>
        AboutBill(debt.Bill) with
        {
            Since = debt.DueDate,
            Causes = [$"{Language.Euro(debt.Open)}. {cause}"],
            Actions = [.. otherActions, LinkTo(MoneyForms.Pay, id: null, ("bill", debt.Bill), ("amount", debt.Open))],
        };

    private string DescribeProblem(Problem problem)
    {
        var cause = Language.Cause(problem.Cause);
        return problem.Line is { } line ? T($"line {line}: {cause}", $"riga {line}: {cause}") : cause;
    }

    private ActionLink LinkTo(ActionForm form, object? id, params (string Name, object? Value)[] values) =>
        ActionLink.ToForm(visit, form, id, values);

    private string T(string english, string italian) => Language.T(english, italian);
}
