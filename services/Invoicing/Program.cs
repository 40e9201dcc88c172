using Billing.Invoicing;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Documents.Sending;
using Billing.Invoicing.Intake;
using Billing.Invoicing.Issuing;
using Billing.Invoicing.Issuing.Cancellations;
using Billing.Invoicing.Issuing.Holds;
using Billing.Invoicing.Issuing.Previews;
using Billing.Invoicing.Issuing.Runs;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Invoicing.Reports;
using Billing.Invoicing.Reports.Books;
using Billing.Invoicing.Reports.RateImpacts;
using Billing.Invoicing.Reports.Verifying;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Hosting;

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
host.Services.AddSingleton(InvoicingChecks.Create);

await host.Run(routes: api => api
    .MapBills().MapCancellations().MapHolds().MapPlans().MapRuns().MapCycle().MapPapers().MapEInvoices()
    .MapDebts().MapDebits().MapPayments().MapRefunds().MapBooks().MapImpacts());
