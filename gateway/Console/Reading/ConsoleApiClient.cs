using Billing.Gateway.Files;
using Billing.Gateway.Routing;
using Billing.Platform.Api;
using Billing.Platform.Messaging;
using Billing.Pricing.Calendar;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Reading;

/// <summary>
/// What the console reads, through the same routes as any client of the API. What does not exist is a
/// <see cref="MissingException"/>.
/// </summary>
internal sealed class ConsoleApiClient(ServiceClient backends, StoredFileClient shelf, IClock clock, Visit visit)
{
    // A page does not wait long for a service that hangs.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(8);

    private readonly Dictionary<string, Task<StoredFile>> _files = [];

    public LocalDate Today => clock.Today();

    public Task<Cycle> Cycle() => Get<Cycle>(Invoicing, $"cycle");

    public Task<Portfolio> Portfolio(YearMonth month) => Get<Portfolio>(Supplies, $"portfolio/{month}");

    public Task<MonthProgress> Progress(YearMonth month) => Get<MonthProgress>(Rating, $"rated-months/{month}");

    public Task<Page<SupplyView>> Search(string? text, PageRequest page) =>
        List<SupplyView>(Supplies, $"search?q={text}", page);

    public Task<SupplyView> Supply(string id) => Get<SupplyView>(Supplies, $"supplies/{id}");

    public Task<ContractHistory> History(SupplyId id) => Get<ContractHistory>(Supplies, $"supplies/{id}/history");

    public Task<Page<Expiry>> NoticesDue(PageRequest page) => List<Expiry>(Supplies, $"notices/due", page);

    public Task<Page<OfferView>> Offers() => List<OfferView>(Supplies, $"offers", new PageRequest(1000, null));

    public Task<OfferView> Offer(string id) => Get<OfferView>(Supplies, $"offers/{id}");

    public Task<MonthlyConsumption> Consumption(SupplyId id) =>
        Get<MonthlyConsumption>(MeterReading, $"supplies/{id}/consumption");

    public Task<Versioned<MonthConsumption>> Consumption(string id, string month) =>
        Get<Versioned<MonthConsumption>>(MeterReading, $"supplies/{id}/consumption/{month}");

    public Task<PodReadings> Readings(string pod) => Get<PodReadings>(MeterReading, $"readings/{pod}");

    public Task<Versioned<RatedMonth>> Rated(string id, string month) =>
        Get<Versioned<RatedMonth>>(Rating, $"supplies/{id}/months/{month}");

    public Task<KeptQuote> Quote(string id) => Get<KeptQuote>(Rating, $"quotes/{id}");

    public Task<Trial> Trial(string id) => Get<Trial>(Rating, $"trials/{id}");

    public Task<Page<Pricing.Quotes.Comparison>> Tried(string id, PageRequest page) =>
        List<Pricing.Quotes.Comparison>(Rating, $"trials/{id}/supplies", page);

    public Task<Page<MonthPrices>> Prices() =>
        List<MonthPrices>(IndexIngestion, $"prices", new PageRequest(1000, null));

    public Task<PriceHistory> Prices(string month) => Get<PriceHistory>(IndexIngestion, $"prices/{month}");

    public async Task<List<Sourced<Rate>>> Rates() =>
        await All(page => List<Sourced<Rate>>(IndexIngestion, $"rates", page));

    public Task<Coverage> Coverage() => Get<Coverage>(IndexIngestion, $"rates/coverage");

    public Task<Page<Proposal>> Proposals(PageRequest page) =>
        List<Proposal>(IndexIngestion, $"rates/proposals?pending=true", page);

    public Task<Proposal> Proposal(string id) => Get<Proposal>(IndexIngestion, $"rates/proposals/{id}");

    public Task<Impact> Impact(string id) => Get<Impact>(Invoicing, $"rates/proposals/{id}/impact");

    public Task<Page<Bill>> Bills(PageRequest page) => List<Bill>(Invoicing, $"bills?newest=true", page);

    public async Task<List<Bill>> Bills(SupplyId id) =>
        (await All(page => List<Bill>(Invoicing, $"bills?newest=true&pod={id.Pod}", page))).FindAll(bill =>
            bill.Supply == id
        );

    public Task<Bill> Bill(string number) => Get<Bill>(Invoicing, $"bills/{number}");

    public Task<Preview> Preview(string id) => Get<Preview>(Invoicing, $"supplies/{id}/preview?held=true");

    public Task<Page<Hold>> Holds(bool review, PageRequest page) =>
        List<Hold>(Invoicing, $"holds?review={review}", page);

    public Task<Page<Hold>> HoldOf(string id) => List<Hold>(Invoicing, $"holds?supply={id}", new PageRequest(1, null));

    public Task<Plan> Plan(SupplyId id) => Get<Plan>(Invoicing, $"supplies/{id}/plan");

    public Task<Page<PlanYear>> PlansForAttention(PageRequest page) =>
        List<PlanYear>(Invoicing, $"plans?attention=true", page);

    public Task<Page<Forecast>> LargeDebits(PageRequest page) => List<Forecast>(Invoicing, $"plans/debits", page);

    public Task<Statement> Statement(SupplyId id) => Get<Statement>(Invoicing, $"supplies/{id}/statement");

    public Task<Page<Paper>> Papers(SupplyId id) =>
        List<Paper>(Invoicing, $"documents?supply={id}", new PageRequest(1000, null));

    public Task<Page<Paper>> PapersToMend(PageRequest page) => List<Paper>(Invoicing, $"documents?next=mend", page);

    public Task<Page<EInvoice>> EInvoices(string bill) =>
        List<EInvoice>(Invoicing, $"e-invoices?bill={bill}", new PageRequest(100, null));

    public Task<Page<EInvoice>> Rejected(PageRequest page) =>
        List<EInvoice>(Invoicing, $"e-invoices?state=rejected", page);

    public Task<Debt> Debt(string bill) => Get<Debt>(Invoicing, $"debts/{bill}");

    public Task<Page<Debt>> Overdue(PageRequest page) =>
        List<Debt>(Invoicing, $"debts?due_by={Today.PlusDays(-1)}", page);

    public Task<Page<Debt>> Returned(PageRequest page) => List<Debt>(Invoicing, $"debts?returned=true", page);

    public Task<Page<Debt>> ToSuspend(PageRequest page) =>
        List<Debt>(Invoicing, $"debts?stage=suspension-proposed", page);

    public Task<Page<Money>> Unmatched(PageRequest page) => List<Money>(Invoicing, $"payments?unmatched=true", page);

    public Task<Page<Refund>> RefundsToPay(PageRequest page) => List<Refund>(Invoicing, $"refunds?paid=false", page);

    public Task<Page<DebitFile>> DebitFiles(PageRequest page) =>
        List<DebitFile>(Invoicing, $"debits?newest=true", page);

    public Task<Page<PrintBatch>> PrintBatches(PageRequest page) =>
        List<PrintBatch>(Invoicing, $"print-batches?newest=true", page);

    public Task<Page<Run>> Runs(PageRequest page) => List<Run>(Invoicing, $"runs?newest=true", page);

    public Task<Run> Run(string id) => Get<Run>(Invoicing, $"runs/{id}");

    public Task<RunPreview> RunPreview() => Get<RunPreview>(Invoicing, $"runs/preview");

    /// <summary>A bill's inputs name the same few files many times.</summary>
    public Task<StoredFile> File(string id) => _files.TryGetValue(id, out var known) ? known : _files[id] = Find(id);

    public static async Task<List<T>> All<T>(Func<PageRequest, Task<Page<T>>> list)
    {
        List<T> all = [];
        for (
            var after = "";
            after is not null && await list(new PageRequest(1000, after)) is { } page;
            after = page.Next
        )
        {
            all.AddRange(page.Items);
        }

        return all;
    }

    private async Task<StoredFile> Find(string id) =>
        await shelf.Find(id, visit.Http.RequestAborted) ?? throw new MissingException();

    private Task<Page<T>> List<T>(Service service, FormattableString path, PageRequest page) =>
        Fetch<Page<T>>(
            service,
            Links.Path(path)
                + (path.Format.Contains('?') ? '&' : '?')
                + Links.Path($"limit={page.Size()}&after={page.After}")
        );

    private Task<T> Get<T>(Service service, FormattableString path)
        where T : class => Fetch<T>(service, Links.Path(path));

    private async Task<T> Fetch<T>(Service service, string path)
        where T : class
    {
        try
        {
            return await backends.Get<T>(service, $"/api/{path}", visit.Http.RequestAborted).WaitAsync(Patience)
                ?? throw new MissingException();
        }
        catch (TimeoutException e)
        {
            throw new ServiceDownException(service, e);
        }
        catch (BadHttpRequestException)
        {
            // An id that cannot be one names nothing.
            throw new MissingException();
        }
    }
}

internal sealed class MissingException : Exception;
