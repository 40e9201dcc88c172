using Billing.Invoicing;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Books;
using Billing.Invoicing.Debits;
using Billing.Invoicing.EInvoices;
using Billing.Invoicing.Extras;
using Billing.Invoicing.Money;
using Billing.Invoicing.Papers;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Proposals;
using Billing.Invoicing.Runs;
using Billing.Invoicing.Sending;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;

var host = new ServiceHost(Service.Invoicing, args)
    .Stores(InvoicingModule.Documents)
    .Migrates(Debt.MarkReturned, Migration.NewForm("packed-documents"))
    .Imports<InvoicingImporter>()
    .Handles<SuppliesChanged, AccountHandlers>()
    .Handles<MonthsRated, AccountHandlers>()
    .Handles<OutlooksPriced, AccountHandlers>()
    .Handles<RatesPublished, RatesPublishedHandler>()
    .Handles<RatesTried, RatesTriedHandler>()
    .Runs<RunWorker>().Runs<PreviewWorker>().Runs<DocumentWorker>().Runs<MailWorker>().Runs<SdiWorker>()
    .ShowsGauges(InvoicingGauges.Create);
host.Services.AddInvoicing(host.Configuration);
host.Services.AddSingleton(Billing.Invoicing.Verifying.InvoicingChecks.Create);

await host.Run(routes: api => api
    .MapBills().MapCancellations().MapHolds().MapPlans().MapRuns().MapCycle().MapPapers().MapEInvoices()
    .MapDebts().MapDebits().MapPayments().MapRefunds().MapBooks().MapImpacts());
