using Billing.Gateway.Console.Api;
using Billing.Gateway.Console.Forms;
using Billing.Gateway.Console.Words;

namespace Billing.Gateway.Console.Work;

/// <summary>Words the mandates, debit files and refunds that need a person, and offers what applies to each.</summary>
internal sealed class BankOrderItems(Visit visit)
{
    private Language Language => visit.Language;

    public WorkItem ForMandates(SupplyMandates mandates) =>
        new(mandates.Supply.Pod.ToString(), Links.Path($"/supplies/{mandates.Supply}#mandates"))
        {
            Causes = [$"{mandates.Customer}: {Language.Cause(mandates.Problem)}"],
            Actions =
            [
                .. ListForms(mandates).Except([MandateForms.Stop]).Select(form => LinkTo(form, mandates.Supply)),
            ],
        };

    public WorkItem ForStalledFile(StalledDebitFile file)
    {
        var refused = new Text(
            $"The bank refused the whole file. Mend the cause, and make it again. Bills waiting: {file.Bills}.",
            $"La banca ha rifiutato l’intero file. Correggi la causa e ricrealo. Bollette in attesa: {file.Bills}."
        );
        var late = new Text(
            $"Debits with no answer: {file.Bills}. Upload the statement, or ask the bank whether it ran the file.",
            $"Addebiti senza esito: {file.Bills}. Carica l’estratto conto, o chiedi alla banca se ha eseguito il file."
        );
        var page = Links.Path($"/debits/{file.Id}");
        return new WorkItem(file.Id, page)
        {
            Since = file.Refused ? null : file.Day,
            Causes = [Language.T(file.Refused ? refused : late)],
            Actions =
            [
                LinkTo(file.Refused ? DebitForms.MakeAgain : DebitForms.MarkAsCollected, file.Id),
                new(Language.T("See its debits", "Vedi gli addebiti"), page),
            ],
        };
    }

    public WorkItem ForRefund(Refund refund)
    {
        var account = refund.Iban ?? Language.T("no IBAN", "senza IBAN");
        List<string> causes = [$"{Language.Euro(refund.Amount)}, {refund.Customer}, {account}"];
        if (refund.Order is not null)
        {
            causes.Add(DescribeState(refund));
        }

        return new WorkItem(refund.Supply.Pod.ToString(), Links.Path($"/supplies/{refund.Supply}#refunds"))
        {
            Since = refund.Since,
            Causes = causes,
            Actions = [.. ListActions(refund)],
        };
    }

    public static IEnumerable<ActionForm> ListForms(SupplyMandates mandates) =>
        mandates.Mandates.FirstOrDefault(mandate => mandate.State != "replaced")?.State switch
        {
            null => [MandateForms.Replace],
            "stopped" => [MandateForms.Resume, MandateForms.Replace],
            _ => [MandateForms.Correct, MandateForms.Replace, MandateForms.Stop],
        };

    public IEnumerable<ActionLink> ListActions(Refund refund)
    {
        if (refund.Payment is not null || refund.Amount == 0)
        {
            yield break;
        }

        yield return LinkTo(MoneyForms.RefundPaid, refund.Id);
        if (refund.Order is { } order)
        {
            yield return LinkTo(RefundForms.Withdraw, order.EndToEndId);
            yield break;
        }

        if (refund.Iban is not null)
        {
            yield return ActionLink.ToForm(visit, RefundForms.MakeFiles, null, ("refund", refund.Id));
        }

        if (refund.Request is not null)
        {
            yield return LinkTo(RefundForms.Cancel, refund.Id);
        }
    }

    public string DescribeState(Refund refund) =>
        refund switch
        {
            { Bounce: not null } => Language.T("It came back.", "È tornato indietro."),
            { Payment.On: var on } => Language.T($"Paid on {Language.Day(on)}.", $"Pagato il {Language.Day(on)}."),
            { Order: { } order } => Language.T(
                $"It is in the file {order.File}, and waits for the statement.",
                $"È nel file {order.File}, in attesa dell’estratto conto."
            ),
            { Cancellation: { } kept } => Language.T(
                $"{Language.Euro(kept.Amount)} kept as credit on {Language.Day(kept.On)}: {kept.Reason}",
                $"{Language.Euro(kept.Amount)} tenuti come credito il {Language.Day(kept.On)}: {kept.Reason}"
            ),
            { Amount: 0 } => Language.T("It is no longer owed.", "Non è più dovuto."),
            _ => Language.T("To pay.", "Da pagare."),
        };

    private ActionLink LinkTo(ActionForm form, object id) => ActionLink.ToForm(visit, form, id);
}
