using Billing.Gateway.Console.Api;
using Billing.Gateway.Console.Words;
using Billing.Gateway.Files;
using Billing.Gateway.Monitoring;
using Billing.Gateway.Routing;
using Billing.Platform.Api;
using Billing.ServiceDefaults.Companies;
using Billing.ServiceDefaults.Files;

namespace Billing.Gateway.Console.Work;

/// <summary>
/// The kinds of thing on the work list, and where each is read from. Nothing is stored for the list: an item is on it
/// for as long as its cause lasts.
/// </summary>
internal sealed class WorkListSources(
    Visit visit,
    ConsoleApiClient api,
    ServiceClient services,
    StoredFileClient files,
    FailedMessageClient failedMessages,
    WorkItemBuilder items
)
{
    /// <summary>With what may leave a customer without power first, and then what holds up bills.</summary>
    public IReadOnlyList<WorkListSource> All =>
        [
            StoppedWork,
            RequestsInDoubt,
            CompanyGaps,
            Failures,
            BillsUnderReview,
            WaitingBills,
            RefusedRows,
            MisreadFiles,
            MeterQuestions,
            RatesToConfirm,
            RatesRunningOut,
            Plans,
            NoticesDue,
            HourlyNoticesDue,
            SuppliesInDoubt,
            PossibleDuplicates,
            Indemnities,
            RejectedEInvoices,
            DeferredCreditNotes,
            FailedDocuments,
            LongDisputes,
            BrokenSchedules,
            SmallLeftOvers,
            StalledDebitFiles,
            Mandates,
            ReturnedDebits,
            UnmatchedPayments,
            BankStatements,
            RefundsToPay,
            VoidedDebts,
            UnreceivedNotices,
            Suspensions,
            WaitingMail,
            FailedMessages,
        ];

    public WorkListSource StoppedWork =>
        Define(
            "stopped",
            new Text("Work that has stopped", "Elaborazioni ferme"),
            _ => FailingWorkers.List(services, visit.Http.RequestAborted),
            items.ForFailingWorker
        );

    public WorkListSource CompanyGaps =>
        Define(
            "company",
            new Text("What the company's data lack", "Dati aziendali mancanti"),
            _ => ListCompanyGaps(),
            gap => new WorkItem(visit.Language.T("Company", "Azienda"), "/company")
            {
                Causes = [visit.Language.Cause(gap)],
            }
        );

    public WorkListSource Failures =>
        Define(
            "failures",
            new Text("Accounts and documents held by a fault", "Conti e documenti fermi per un errore"),
            api.ListFailures,
            items.ForFailure
        );

    public WorkListSource BillsUnderReview =>
        Define(
            "review",
            new Text("Bills under review", "Bollette da verificare"),
            api.ListHoldsUnderReview,
            items.ForHeldBill
        );

    public WorkListSource WaitingBills =>
        Define(
            "waiting",
            new Text("Bills that wait for an input", "Bollette in attesa di un dato"),
            api.ListHoldsWaitingForInput,
            items.ForHeldBill
        );

    public WorkListSource RefusedRows =>
        Define(
            "files",
            new Text("Refused rows and unread data", "Righe rifiutate e dati non letti"),
            ListFilesWithRefusedRows,
            items.ForRefusedRows
        );

    public WorkListSource MisreadFiles =>
        Define(
            "misread",
            new Text("Files that an earlier release misread", "File letti male da una versione precedente"),
            ListMisreadFiles,
            items.ForMisreadFile
        );

    public WorkListSource MeterQuestions =>
        Define(
            "meters",
            new Text("Meter data to decide on", "Misure su cui decidere"),
            api.ListMeterQuestions,
            new MeterQuestionItems(visit).Build
        );

    public WorkListSource RatesToConfirm =>
        Define(
            "proposals",
            new Text("Rates to confirm", "Corrispettivi da confermare"),
            api.ListPendingProposals,
            items.ForRateProposal
        );

    public WorkListSource RatesRunningOut =>
        Define(
            "coverage",
            new Text("Rates that run out", "Corrispettivi in scadenza"),
            _ => ListCoverageWarnings(),
            items.ForCoverageWarning
        );

    public WorkListSource Plans =>
        Define("plans", new Text("Instalment plans", "Piani a rate"), api.ListPlansForAttention, items.ForPlanYear);

    public WorkListSource NoticesDue =>
        Define(
            "notices",
            new Text("Notices of new terms", "Avvisi di nuove condizioni"),
            api.ListNoticesDue,
            items.ForNoticeDue
        );

    public WorkListSource HourlyNoticesDue =>
        Define(
            "hourly",
            new Text("Hourly prices that need a notice", "Prezzi orari da comunicare"),
            api.ListHourlyNoticesDue,
            items.ForHourlyNoticeDue
        );

    public WorkListSource SuppliesInDoubt =>
        Define(
            "holders",
            new Text("The same code under another name", "Stesso codice con un altro nome"),
            api.ListSuppliesInDoubt,
            new CustomerItems(visit).ForSupplyInDoubt
        );

    public WorkListSource PossibleDuplicates =>
        Define(
            "duplicates",
            new Text("Customers who share a code", "Clienti con lo stesso codice"),
            api.ListPossibleDuplicates,
            new CustomerItems(visit).ForPossibleDuplicate
        );

    public WorkListSource RejectedEInvoices =>
        Define(
            "e-invoices",
            new Text("E-invoices rejected by SdI", "Fatture scartate dallo SdI"),
            api.ListRejectedEInvoices,
            items.ForRejectedEInvoice
        );

    public WorkListSource DeferredCreditNotes =>
        Define(
            "credit-notes",
            new Text("Credit notes that wait for SdI's receipt", "Note di credito in attesa della ricevuta dello SdI"),
            api.ListDeferredEInvoices,
            items.ForDeferredCreditNote
        );

    public WorkListSource Indemnities =>
        Define(
            "indemnities",
            new Text("Late-bill indemnities to decide on", "Indennizzi per ritardo su cui decidere"),
            api.ListIndemnitiesToDecide,
            new IndemnityItems(visit).Build
        );

    public WorkListSource FailedDocuments =>
        Define(
            "documents",
            new Text("Documents that could not be produced", "Documenti non prodotti"),
            api.ListFailedDocuments,
            items.ForFailedDocument
        );

    public WorkListSource LongDisputes =>
        Define(
            "disputes",
            new Text("Disputes that have been open for long", "Contestazioni aperte da tempo"),
            page => api.ListArrangedDebts("long-disputed", page),
            new ArrangementItems(visit).Build
        );

    public WorkListSource BrokenSchedules =>
        Define(
            "schedules",
            new Text("Schedules with a missed part", "Rateizzazioni con una rata scaduta"),
            page => api.ListArrangedDebts("broken", page),
            new ArrangementItems(visit).Build
        );

    public WorkListSource SmallLeftOvers =>
        Define(
            "left-over",
            new Text("Small amounts left on closed supplies", "Piccoli importi su forniture cessate"),
            page => api.ListArrangedDebts("left-over", page),
            new ArrangementItems(visit).Build
        );

    public WorkListSource StalledDebitFiles =>
        Define(
            "debit-files",
            new Text("Debit files that are refused or unanswered", "File di addebiti rifiutati o senza esito"),
            api.ListStalledDebitFiles,
            new BankOrderItems(visit).ForStalledFile
        );

    public WorkListSource Mandates =>
        Define(
            "mandates",
            new Text("Mandates to look into", "Mandati da verificare"),
            api.ListMandatesForAttention,
            new BankOrderItems(visit).ForMandates
        );

    public WorkListSource ReturnedDebits =>
        Define(
            "returned",
            new Text("Returned debits", "Addebiti insoluti"),
            api.ListReturnedDebits,
            items.ForReturnedDebit
        );

    public WorkListSource BankStatements =>
        Define(
            "statements",
            new Text("Statements that are missing or do not add up", "Estratti conto mancanti o che non quadrano"),
            api.ListBankStatementsForAttention,
            new StatementItems(visit).Build
        );

    public WorkListSource UnmatchedPayments =>
        Define(
            "unmatched",
            new Text("Unmatched payments", "Pagamenti non abbinati"),
            api.ListUnmatchedPayments,
            items.ForUnmatchedPayment
        );

    public WorkListSource RefundsToPay =>
        Define(
            "refunds",
            new Text("Refunds to pay", "Rimborsi da pagare"),
            api.ListRefundsToPay,
            new BankOrderItems(visit).ForRefund
        );

    public WorkListSource VoidedDebts =>
        Define(
            "voided",
            new Text("Sums owed on voided supplies", "Somme dovute su forniture annullate"),
            api.ListVoidedDebts,
            items.ForVoidedDebt
        );

    public WorkListSource Suspensions =>
        Define(
            "suspensions",
            new Text("Suspensions that may be asked for", "Sospensioni richiedibili"),
            api.ListProposedSuspensions,
            new ArrearsItems(visit).ForProposal
        );

    public WorkListSource RequestsInDoubt =>
        Define(
            "revocations",
            new Text("Suspensions to revoke", "Sospensioni da revocare"),
            api.ListRequestsInDoubt,
            new ArrearsItems(visit).ForRequestInDoubt
        );

    public WorkListSource UnreceivedNotices =>
        Define(
            "unreceived",
            new Text("Formal notices with no receipt", "Costituzioni in mora senza ricezione"),
            api.ListUnreceivedNotices,
            new ArrearsItems(visit).ForUnreceivedNotice
        );

    public WorkListSource WaitingMail =>
        Define(
            "mailbox",
            new Text("Bounces and other mail to see to", "Mancati recapiti e altra posta da gestire"),
            api.ListWaitingMail,
            new ArrearsItems(visit).ForMessage
        );

    public WorkListSource FailedMessages =>
        Define(
            "failed",
            new Text("Failed messages", "Messaggi in errore"),
            page => failedMessages.List(page, visit.Http.RequestAborted),
            items.ForFailedMessage
        );

    private WorkListSource Define<TRecord>(
        string name,
        Text title,
        Func<PageRequest, Task<Page<TRecord>>> list,
        Func<TRecord, WorkItem> toItem
    )
    {
        return new WorkListSource(name, visit.Language.T(title), ListItems);

        async Task<Page<WorkItem>> ListItems(PageRequest page)
        {
            var records = await list(page);
            return records.Select(toItem);
        }
    }

    /// <summary>A service that is down is passed over, so that the other services' files are still listed.</summary>
    private Task<Page<FileRecord>> ListFilesWithRefusedRows(PageRequest page) =>
        files.List(page, attention: true, newest: true, visit.Http.RequestAborted, skipped: _ => { });

    /// <inheritdoc cref="ListFilesWithRefusedRows"/>
    private Task<Page<FileRecord>> ListMisreadFiles(PageRequest page) =>
        files.List(page, attention: false, newest: false, visit.Http.RequestAborted, skipped: _ => { }, misread: true);

    private async Task<Page<string>> ListCompanyGaps()
    {
        var company = await api.GetCompany();
        return new Page<string>(
            company.Missing.Count > 0 ? [CompanyValues.NotSet, .. company.Warnings] : company.Warnings
        );
    }

    private async Task<Page<string>> ListCoverageWarnings()
    {
        var coverage = await api.GetRateCoverage();
        return new Page<string>(coverage.Warnings);
    }
}
