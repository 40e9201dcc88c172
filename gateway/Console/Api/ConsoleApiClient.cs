using Billing.Gateway.Files;
using Billing.Gateway.Routing;
using Billing.Platform.Api;
using Billing.Platform.Messaging;
using Billing.Pricing.Calendar;
using Billing.Pricing.Quotes;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Api;

/// <summary>
/// What the console reads, through the same routes as any client of the API. What does not exist is a
/// <see cref="MissingException"/>.
/// </summary>
internal sealed class ConsoleApiClient(ServiceClient services, StoredFileClient files, IClock clock, Visit visit)
{
    private const int LargestPage = 1000;

    // A page does not wait long for a service that hangs.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(8);

    private static readonly PageRequest OneLargePage = new(LargestPage, After: null);

    private readonly Dictionary<string, Task<StoredFile>> _fileLookUps = [];

    public LocalDate Today => clock.Today();

    // Supplies and offers

    public Task<Portfolio> GetPortfolio(YearMonth month) => Get<Portfolio>(Supplies, $"portfolio/{month}");

    public Task<Page<SupplyView>> SearchSupplies(string? text, PageRequest page) =>
        List<SupplyView>(Supplies, $"search?q={text}", page);

    public Task<SupplyView> GetSupply(string id) => Get<SupplyView>(Supplies, $"supplies/{id}");

    public Task<ContractHistory> GetContractHistory(SupplyId id) =>
        Get<ContractHistory>(Supplies, $"supplies/{id}/history");

    public Task<Page<Expiry>> ListNoticesDue(PageRequest page) => List<Expiry>(Supplies, $"notices/due", page);

    public Task<Page<HourlyNoticeDue>> ListHourlyNoticesDue(PageRequest page) =>
        List<HourlyNoticeDue>(Supplies, $"notices/hourly", page);

    public Task<Page<OfferView>> ListOffers() => List<OfferView>(Supplies, $"offers", OneLargePage);

    public Task<Page<OfferView>> ListOffersWithRetired() =>
        List<OfferView>(Supplies, $"offers?retired=true", OneLargePage);

    public Task<OfferView> GetOffer(string id) => Get<OfferView>(Supplies, $"offers/{id}");

    // Customers

    public Task<Page<CustomerView>> SearchCustomers(string? text, PageRequest page) =>
        List<CustomerView>(Supplies, $"customers?q={text}", page);

    public Task<CustomerView> GetCustomer(string id) => Get<CustomerView>(Supplies, $"customers/{id}");

    public Task<Page<SupplyView>> ListCustomerSupplies(string id, PageRequest page) =>
        List<SupplyView>(Supplies, $"customers/{id}/supplies", page);

    public Task<ContractHistory> GetCustomerHistory(string id) =>
        Get<ContractHistory>(Supplies, $"customers/{id}/history");

    /// <param name="id">The customer's present one, and not a merged duplicate's.</param>
    public Task<Statement> GetCustomerStatement(string id) => Get<Statement>(Invoicing, $"customers/{id}/statement");

    public Task<Page<SupplyInDoubt>> ListSuppliesInDoubt(PageRequest page) =>
        List<SupplyInDoubt>(Supplies, $"customers/supplies-in-doubt", page);

    public Task<Page<PossibleDuplicate>> ListPossibleDuplicates(PageRequest page) =>
        List<PossibleDuplicate>(Supplies, $"customers/duplicates", page);

    // Readings and consumption

    public Task<MonthlyConsumption> GetConsumption(SupplyId id) =>
        Get<MonthlyConsumption>(MeterReading, $"supplies/{id}/consumption");

    public Task<Versioned<MonthConsumption>> GetMonthConsumption(string id, string month) =>
        Get<Versioned<MonthConsumption>>(MeterReading, $"supplies/{id}/consumption/{month}");

    public Task<PodReadings> GetReadings(string pod) => Get<PodReadings>(MeterReading, $"readings/{pod}");

    public Task<Page<MeterQuestions>> ListMeterQuestions(PageRequest page) =>
        List<MeterQuestions>(MeterReading, $"readings/questions", page);

    // Rating

    public Task<MonthProgress> GetRatingProgress(YearMonth month) =>
        Get<MonthProgress>(Rating, $"rated-months/{month}");

    public Task<Versioned<RatedMonth>> GetRatedMonth(string id, string month) =>
        Get<Versioned<RatedMonth>>(Rating, $"supplies/{id}/months/{month}");

    public Task<KeptQuote> GetQuote(string id) => Get<KeptQuote>(Rating, $"quotes/{id}");

    public Task<Trial> GetTrial(string id) => Get<Trial>(Rating, $"trials/{id}");

    public Task<Page<Comparison>> ListTrialSupplies(string id, PageRequest page) =>
        List<Comparison>(Rating, $"trials/{id}/supplies", page);

    // Prices and rates

    public Task<Page<MonthPrices>> ListPrices() => List<MonthPrices>(IndexIngestion, $"prices", OneLargePage);

    public Task<PriceHistory> GetPriceHistory(string month) => Get<PriceHistory>(IndexIngestion, $"prices/{month}");

    public Task<List<Sourced<Rate>>> ListAllRates() =>
        ReadAllPages(page => List<Sourced<Rate>>(IndexIngestion, $"rates", page));

    public Task<Coverage> GetRateCoverage() => Get<Coverage>(IndexIngestion, $"rates/coverage");

    public Task<Page<Proposal>> ListPendingProposals(PageRequest page) =>
        List<Proposal>(IndexIngestion, $"rates/proposals?pending=true", page);

    public Task<Proposal> GetProposal(string id) => Get<Proposal>(IndexIngestion, $"rates/proposals/{id}");

    public Task<Impact> GetProposalImpact(string id) => Get<Impact>(Invoicing, $"rates/proposals/{id}/impact");

    // Bills, runs and plans

    public Task<Cycle> GetCycle() => Get<Cycle>(Invoicing, $"cycle");

    public Task<Page<Bill>> ListBills(PageRequest page) => List<Bill>(Invoicing, $"bills?newest=true", page);

    public async Task<List<Bill>> ListSupplyBills(SupplyId id)
    {
        var podBills = await ReadAllPages(page => List<Bill>(Invoicing, $"bills?newest=true&pod={id.Pod}", page));
        return podBills.FindAll(bill => bill.Supply == id);
    }

    public Task<Bill> GetBill(string number) => Get<Bill>(Invoicing, $"bills/{number}");

    public Task<Preview> GetBillPreview(string id) => Get<Preview>(Invoicing, $"supplies/{id}/preview?held=true");

    public Task<Page<Hold>> ListHoldsUnderReview(PageRequest page) => List<Hold>(Invoicing, $"holds?review=true", page);

    public Task<Page<Hold>> ListHoldsWaitingForInput(PageRequest page) =>
        List<Hold>(Invoicing, $"holds?review=false&failed=false", page);

    public Task<Page<Failure>> ListFailures(PageRequest page) => List<Failure>(Invoicing, $"failures", page);

    /// <returns>The supply's one hold, or none.</returns>
    public Task<Page<Hold>> ListSupplyHolds(string id) =>
        List<Hold>(Invoicing, $"holds?supply={id}", new PageRequest(Limit: 1, After: null));

    public Task<SupplyOneOffs> GetOneOffs(SupplyId id) => Get<SupplyOneOffs>(Invoicing, $"supplies/{id}/one-offs");

    public Task<Page<IndemnitiesToDecide>> ListIndemnitiesToDecide(PageRequest page) =>
        List<IndemnitiesToDecide>(Invoicing, $"indemnities", page);

    public Task<Page<Run>> ListRuns(PageRequest page) => List<Run>(Invoicing, $"runs?newest=true", page);

    public Task<Run> GetRun(string id) => Get<Run>(Invoicing, $"runs/{id}");

    public Task<RunPreview> GetRunPreview() => Get<RunPreview>(Invoicing, $"runs/preview");

    public Task<Plan> GetPlan(SupplyId id) => Get<Plan>(Invoicing, $"supplies/{id}/plan");

    public Task<Page<PlanYear>> ListPlansForAttention(PageRequest page) =>
        List<PlanYear>(Invoicing, $"plans?attention=true", page);

    public Task<Page<Forecast>> ListLargeDebitForecasts(PageRequest page) =>
        List<Forecast>(Invoicing, $"plans/debits", page);

    // The company

    public Task<Company> GetCompany() => Get<Company>(Invoicing, $"company");

    public Task<Page<CompanyChange>> ListCompanyChanges(PageRequest page) =>
        List<CompanyChange>(Invoicing, $"company/history?newest=true", page);

    public Task<Numbering> GetNumbering() => Get<Numbering>(Invoicing, $"company/numbering");

    public Task<Page<NumberingEntry>> ListNumberingChanges(PageRequest page) =>
        List<NumberingEntry>(Invoicing, $"company/numbering/history?newest=true", page);

    // Documents

    public Task<Page<CustomerDocument>> ListSupplyDocuments(SupplyId id) =>
        List<CustomerDocument>(Invoicing, $"documents?supply={id}", OneLargePage);

    public Task<Page<MailboxMessage>> ListWaitingMail(PageRequest page) =>
        List<MailboxMessage>(Invoicing, $"mailbox?waiting=true", page);

    public Task<Page<MailboxMessage>> ListDismissedMail(PageRequest page) =>
        List<MailboxMessage>(Invoicing, $"mailbox?dismissed=true", page);

    public Task<Page<CustomerDocument>> ListFailedDocuments(PageRequest page) =>
        List<CustomerDocument>(Invoicing, $"documents?next=mend", page);

    public Task<Page<PrintBatch>> ListPrintBatches(PageRequest page) =>
        List<PrintBatch>(Invoicing, $"print-batches?newest=true", page);

    public Task<Page<EInvoice>> ListBillEInvoices(string bill) =>
        List<EInvoice>(Invoicing, $"e-invoices?bill={bill}", new PageRequest(Limit: 100, After: null));

    public Task<Page<EInvoice>> ListRejectedEInvoices(PageRequest page) =>
        List<EInvoice>(Invoicing, $"e-invoices?state=rejected", page);

    public Task<Page<EInvoice>> ListDeferredEInvoices(PageRequest page) =>
        List<EInvoice>(Invoicing, $"e-invoices?state=deferred", page);

    // Debts and payments

    public Task<Statement> GetStatement(SupplyId id) => Get<Statement>(Invoicing, $"supplies/{id}/statement");

    public Task<Debt> GetDebt(string bill) => Get<Debt>(Invoicing, $"debts/{bill}");

    public Task<Page<Debt>> ListArrangedDebts(string which, PageRequest page) =>
        List<Debt>(Invoicing, $"arrangements?which={which}", page);

    public Task<Page<Debt>> ListOverdueDebts(PageRequest page) =>
        List<Debt>(Invoicing, $"debts?due_by={Today.PlusDays(-1)}", page);

    public Task<Page<Debt>> ListReturnedDebits(PageRequest page) => List<Debt>(Invoicing, $"debts?returned=true", page);

    public Task<ArrearsView> GetArrears(string supply) => Get<ArrearsView>(Invoicing, $"supplies/{supply}/arrears");

    public Task<Page<ArrearsView>> ListProposedSuspensions(PageRequest page) =>
        List<ArrearsView>(Invoicing, $"arrears/proposals", page);

    public Task<Page<ArrearsView>> ListRequestsInDoubt(PageRequest page) =>
        List<ArrearsView>(Invoicing, $"arrears/requests-in-doubt", page);

    public Task<Page<FormalNoticeView>> ListUnreceivedNotices(PageRequest page) =>
        List<FormalNoticeView>(Invoicing, $"arrears/unreceived-notices", page);

    public Task<Page<UnmatchedPayment>> ListUnmatchedPayments(PageRequest page) =>
        List<UnmatchedPayment>(Invoicing, $"payments?unmatched=true", page);

    public Task<Page<VoidedDebt>> ListVoidedDebts(PageRequest page) =>
        List<VoidedDebt>(Invoicing, $"debts/voided", page);

    public Task<Page<Movement>> ListMovements(PageRequest page) => List<Movement>(Invoicing, $"movements", page);

    public Task<Page<StatementOfBank>> ListBankStatements(PageRequest page) =>
        List<StatementOfBank>(Invoicing, $"bank-statements", page);

    public Task<Page<StatementOfBank>> ListBankStatementsForAttention(PageRequest page) =>
        List<StatementOfBank>(Invoicing, $"bank-statements?attention=true", page);

    public Task<StatementOfBank> GetBankStatement(string id) =>
        Get<StatementOfBank>(Invoicing, $"bank-statements/{id}");

    public Task<Page<ReconciledPeriod>> ListReconciledPeriods(PageRequest page) =>
        List<ReconciledPeriod>(Invoicing, $"reconciliation", page);

    public Task<Page<MappedBankTable>> ListBankTables(PageRequest page) =>
        List<MappedBankTable>(Invoicing, $"bank-tables", page);

    public Task<MovementDetails> GetMovement(string id) => Get<MovementDetails>(Invoicing, $"movements/{id}");

    public Task<Page<Refund>> ListRefundsToPay(PageRequest page) =>
        List<Refund>(Invoicing, $"refunds?paid=false", page);

    public Task<Page<DebitFile>> ListDebitFiles(PageRequest page) =>
        List<DebitFile>(Invoicing, $"debits?newest=true", page);

    public Task<DebitFileDetails> GetDebitFile(string id) => Get<DebitFileDetails>(Invoicing, $"debits/{id}");

    public Task<Page<StalledDebitFile>> ListStalledDebitFiles(PageRequest page) =>
        List<StalledDebitFile>(Invoicing, $"debits/stalled", page);

    public Task<SupplyMandates> GetMandates(SupplyId id) => Get<SupplyMandates>(Invoicing, $"supplies/{id}/mandates");

    public Task<Page<SupplyMandates>> ListMandatesForAttention(PageRequest page) =>
        List<SupplyMandates>(Invoicing, $"mandates?attention=true", page);

    public Task<Page<Refund>> ListSupplyRefunds(SupplyId id) =>
        List<Refund>(Invoicing, $"refunds?supply={id}", OneLargePage);

    public Task<Page<TransferFile>> ListTransferFiles(PageRequest page) =>
        List<TransferFile>(Invoicing, $"transfers?newest=true", page);

    // Files

    /// <summary>A bill's inputs name the same few files many times, so each is looked up once.</summary>
    public Task<StoredFile> GetFile(string id)
    {
        if (!_fileLookUps.TryGetValue(id, out var lookUp))
        {
            lookUp = LookUpFile(id);
            _fileLookUps[id] = lookUp;
        }

        return lookUp;
    }

    public static async Task<List<T>> ReadAllPages<T>(Func<PageRequest, Task<Page<T>>> list)
    {
        List<T> items = [];
        string? after = null;
        do
        {
            var page = await list(new PageRequest(LargestPage, after));
            items.AddRange(page.Items);
            after = page.Next;
        } while (after is not null);

        return items;
    }

    private async Task<StoredFile> LookUpFile(string id) =>
        await files.Find(id, visit.Http.RequestAborted) ?? throw new MissingException();

    private Task<Page<T>> List<T>(Service service, FormattableString path, PageRequest page)
    {
        var separator = path.Format.Contains('?') ? '&' : '?';
        var paging = Links.Path($"limit={page.Size()}&after={page.After}");
        return Fetch<Page<T>>(service, Links.Path(path) + separator + paging);
    }

    private Task<T> Get<T>(Service service, FormattableString path)
        where T : class => Fetch<T>(service, Links.Path(path));

    private async Task<T> Fetch<T>(Service service, string path)
        where T : class
    {
        try
        {
            var answer = await services.Get<T>(service, $"/api/{path}", visit.Http.RequestAborted).WaitAsync(Patience);
            return answer ?? throw new MissingException();
        }
        catch (TimeoutException e)
        {
            throw new ServiceDownException(service, e);
        }
        catch (BadHttpRequestException)
        {
            // The service refused the id as malformed, so nothing has it.
            throw new MissingException();
        }
    }
}
