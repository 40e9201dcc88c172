using Billing.Gateway.Console.Forms;
using Billing.Gateway.Console.Reading;
using Billing.Gateway.Console.Words;
using Billing.Gateway.Files;
using Billing.Gateway.Monitoring;
using Billing.Platform.Api;
using Billing.Platform.Messaging;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Files;

namespace Billing.Gateway.Console.Work;

/// <summary>One kind of thing that needs a person.</summary>
public sealed record Chore(string Name, string Title, Func<PageRequest, Task<Page<WorkItem>>> List);

/// <summary>The work list, with what holds up bills first. An item is on it for as long as its cause lasts.</summary>
internal sealed class WorkListSources(
    Visit visit,
    ConsoleApiClient office,
    StoredFileClient shelf,
    FailedMessageClient failed
)
{
    public IReadOnlyList<Chore> All =>
        [
            Of(
                "review",
                T("Bills under review", "Bollette da verificare"),
                page => office.Holds(review: true, page),
                Held
            ),
            Of(
                "waiting",
                T("Bills that wait for an input", "Bollette in attesa di un dato"),
                page => office.Holds(review: false, page),
                Held
            ),
            Of<FileRecord>(
                "files",
                T("Refused rows", "Righe rifiutate"),
                async page =>
                    await shelf.List(page, attention: true, newest: true, visit.Http.RequestAborted, _ => { }),
                file =>
                    new(
                        file.Name,
                        Links.Path($"/files/{file.Id}"),
                        file.ReceivedAt.InZone(Rome.Zone).Date,
                        file.Problems.Take(2)
                            .Select(problem =>
                                (problem.Line is null ? "" : T($"line {problem.Line}: ", $"riga {problem.Line}: "))
                                + L.Cause(problem.Cause)
                            )
                            .Concat(
                                file.Problems.Count > 2
                                    ? [T($"and {file.Problems.Count - 2} more", $"e altre {file.Problems.Count - 2}")]
                                    : []
                            ),
                        Upload(T("Upload a corrected file", "Carica il file corretto")),
                        To(InputForms.DismissFile, file.Id)
                    )
            ),
            Of("proposals", T("Rates to confirm", "Corrispettivi da confermare"), office.Proposals, proposal =>
                new(
                    proposal.FileName,
                    Links.Path($"/rates/proposals/{proposal.Id}"),
                    proposal.ReceivedOn,
                    [
                        T(
                            $"Changes: {proposal.Changes.Count + proposal.Components.Count}. Far from the last value: {proposal.Far.Count}.",
                            $"Variazioni: {proposal.Changes.Count + proposal.Components.Count}. Lontane dall’ultimo valore: {proposal.Far.Count}."
                        ),
                    ],
                    new Step(
                        T("Check and confirm", "Controlla e conferma"),
                        Links.Path($"/rates/proposals/{proposal.Id}")
                    )
                )
            ),
            Of(
                "coverage",
                T("Rates that run out", "Corrispettivi in scadenza"),
                async _ => new Page<string>((await office.Coverage()).Warnings),
                warning =>
                    new(
                        T("Regulated rates", "Corrispettivi regolati"),
                        "/rates",
                        null,
                        [L.Cause(warning)],
                        Upload(T("Upload the new rates", "Carica i nuovi corrispettivi"))
                    )
            ),
            Of("plans", T("Instalment plans", "Piani a rate"), office.PlansForAttention, year =>
                AtSupply(year.Supply, null, year.Attention.Select(L.Cause), [.. Choices(year, pressing: true)])
            ),
            Of("notices", T("Notices of new terms", "Avvisi di nuove condizioni"), office.NoticesDue, due =>
                AtSupply(
                    due.Supply,
                    null,
                    [
                        T(
                            $"The terms of {due.Offer.Id} end on {L.Day(due.TermsEnd)}. Notice {(due.Late ? "was" : "is")} due by {L.Day(due.NoticeBy)}.",
                            $"Le condizioni di {due.Offer.Id} scadono il {L.Day(due.TermsEnd)}. Avviso {(due.Late ? "era dovuto" : "dovuto")} entro il {L.Day(due.NoticeBy)}."
                        ),
                    ],
                    To(ContractForms.Notice, due.Supply),
                    To(ContractForms.AllNotices, null, null, ("on_offer", due.Offer.Id))
                )
            ),
            Of("e-invoices", T("E-invoices rejected by SdI", "Fatture scartate dallo SdI"), office.Rejected, file =>
                new(
                    file.Bill,
                    Links.Path($"/bills/{file.Bill}"),
                    file.Receipt?.Day,
                    file.Receipt?.Errors ?? [],
                    To(BillForms.Resend, file.Bill)
                )
            ),
            Of(
                "documents",
                T("Documents that could not be produced", "Documenti non prodotti"),
                office.PapersToMend,
                paper =>
                    AtSupply(
                        paper.Supply,
                        paper.On,
                        [L.Cause(paper.Fault)],
                        new Step(T("Try again", "Riprova"), Links.Path($"/api/documents/{paper.Id}/pdf"))
                    )
            ),
            Of("returned", T("Returned debits", "Addebiti insoluti"), office.Returned, debt =>
                OfDebt(
                    debt,
                    T("The bank returned it: ", "Respinto dalla banca: ")
                        + ReturnReasons.Of(debt.Attempts.Last(attempt => attempt.Returned).Reason, L),
                    To(MoneyForms.Debit, debt.Bill, T("Debit again", "Addebita di nuovo"), ("by_debit", "true"))
                )
            ),
            Of("unmatched", T("Unmatched payments", "Pagamenti non abbinati"), office.Unmatched, money =>
                new(
                    $"{L.Euro(money.Amount)} {money.PayerName}",
                    money.Source is null ? "/payments" : Links.OfSource(money.Source),
                    money.On,
                    [
                        L.Cause(money.Note),
                        .. money.Remittance is null ? Array.Empty<string>() : [$"«{money.Remittance}»"],
                    ],
                    To(MoneyForms.Match, money.Id),
                    To(MoneyForms.Dismiss, money.Id)
                )
            ),
            Of("refunds", T("Refunds to pay", "Rimborsi da pagare"), office.RefundsToPay, refund =>
                AtSupply(
                    refund.Supply,
                    refund.Since,
                    [$"{L.Euro(refund.Amount)}, {refund.Customer}, {refund.Iban ?? T("no IBAN", "senza IBAN")}"],
                    To(MoneyForms.RefundPaid, refund.Id)
                )
            ),
            Of(
                "suspensions",
                T("Suspensions that may be asked for", "Sospensioni richiedibili"),
                office.ToSuspend,
                debt =>
                    OfDebt(
                        debt,
                        T(
                            "The formal notice has run out. A suspension is asked of the distributor, outside this system.",
                            "La costituzione in mora è scaduta. La sospensione si chiede al distributore, fuori da questo sistema."
                        )
                    )
            ),
            Of<FailedMessage>(
                "failed",
                T("Failed messages", "Messaggi in errore"),
                async page => await failed.List(page, visit.Http.RequestAborted),
                message =>
                    new(
                        $"{L.Word(message.Service)}: {message.Message}",
                        "/system",
                        message.FailedAt?.InZone(Rome.Zone).Date,
                        [message.Cause, message.Detail ?? ""],
                        To(
                            message.Stray ? AccessForms.Discard : AccessForms.Retry,
                            message.Id,
                            null,
                            ("service", message.Service.Word())
                        )
                    )
            ),
        ];

    private Language L => visit.Language;

    /// <summary>What can be chosen in a plan year's state.</summary>
    /// <param name="pressing">Only what answers the year's open question.</param>
    public IEnumerable<Step> Choices(PlanYear year, bool pressing) =>
        ChoicesIn(year, pressing)
            .Select(choice => To(PlanForms.Choose, year.Supply, Language.Capital(L.Word(choice)), ("choice", choice)));

    public WorkItem Held(Hold hold) =>
        new(
            hold.Supply.Pod.ToString(),
            Links.Path($"/supplies/{hold.Supply}/preview"),
            hold.Since,
            hold.Review.Select(L.Cause)
                .Concat(hold.WaitsFor.Select(input => T("waits for ", "attende ") + L.Cause(input))),
            [
                .. hold.Retrying
                    ? [To(BillForms.Run, null, T("Look again now", "Riesamina ora"), ("scope", "held"))]
                    : Array.Empty<Step>(),
                hold.Draft is null
                    ? Upload(T("Upload what is missing", "Carica il dato mancante"))
                    : To(BillForms.Release, hold.Supply, null, ("draft", hold.Draft)),
                new Step(T("Check the readings", "Controlla le letture"), Links.Path($"/readings/{hold.Supply.Pod}")),
            ]
        );

    private static string[] ChoicesIn(PlanYear year, bool pressing) =>
        (year.Kind, year.State, pressing) switch
        {
            (_, "settled" or "closed", _) => [],
            (_, "awaiting-answer", _) => ["keep", "recalculate", "variable"],
            (_, "proposing", _) => ["accept-proposal", "decline-proposal"],
            ("rata-fissa", _, true) => ["confirm-payout-account", "reduce"],
            ("rata-fissa", _, false) => ["reduce", "payout", "confirm-payout-account", "false-data"],
            (_, _, true) or (_, "awaiting-months", _) => year.Attention.Count > 0 ? ["acknowledge"] : [],
            _ => year.Attention.Count > 0 ? ["keep-tier", "acknowledge"] : ["keep-tier"],
        };

    private static Chore Of<TItem>(
        string name,
        string title,
        Func<PageRequest, Task<Page<TItem>>> list,
        Func<TItem, WorkItem> describe
    ) => new(name, title, async page => (await list(page)).Select(describe));

    private static WorkItem AtSupply(
        SupplyId supply,
        LocalDate? since,
        IEnumerable<string> causes,
        params IReadOnlyList<Step> steps
    ) => new(supply.Pod.ToString(), Links.Path($"/supplies/{supply}"), since, causes, steps);

    private static Step Upload(string label) => new(label, "/files", Access.Role.Operator);

    private WorkItem OfDebt(Debt debt, string cause, params IEnumerable<Step> steps) =>
        new(
            debt.Bill,
            Links.Path($"/bills/{debt.Bill}"),
            debt.DueDate,
            [$"{L.Euro(debt.Open)}. {cause}"],
            [.. steps, To(MoneyForms.Pay, null, null, ("bill", debt.Bill), ("amount", debt.Open))]
        );

    private Step To(ActionForm form, object? id, string? label = null, params (string, object?)[] values) =>
        Step.To(visit, form, id, label, values);

    private string T(string english, string italian) => L.T(english, italian);
}
