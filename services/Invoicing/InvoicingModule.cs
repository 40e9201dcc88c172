using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Invoicing.Documents.Printing;
using Billing.Invoicing.Documents.Sending;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Issuing;
using Billing.Invoicing.Issuing.Holds;
using Billing.Invoicing.Issuing.Previews;
using Billing.Invoicing.Issuing.Runs;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Plans.Sagas;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Accounting;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Invoicing.Reports.RateImpacts;
using Billing.Pdf;
using Billing.Platform.Hosting;
using Billing.Platform.Partners;
using Billing.ServiceDefaults.Hosting;
using Marten;

namespace Billing.Invoicing;

internal static class InvoicingModule
{
    public static void Documents(StoreOptions store) => Array.ForEach<Action<StoreOptions>>(
        [
            Account.Register, Bill.Register, OfferCopyStore.Register, RateCopy.Register, BillRun.Register, RunPreview.Register, RateImpact.Register, PlanYearSaga.Register, Deadline.Register,
            PaperRecord.Register, PrintBatch.Register, EInvoice.Register, Debt.Register, PaymentRecord.Register, DebitFile.Register, Refund.Register,
        ],
        register => register(store));

    public static void AddInvoicing(this IServiceCollection services, IConfiguration settings)
    {
        // A supplier whose details no document could carry is better told now than at the first run.
        var supplier = settings.Read<SupplierSettings>("Supplier");
        if (Branding.FindMistakes(supplier).Concat(FatturaPa.FindMistakes(supplier)).ToList() is { Count: > 0 } mistakes)
        {
            throw new InvalidOperationException($"No document could be made, because of the settings under Supplier or the font: {string.Join("; ", mistakes)}");
        }

        services.AddSingleton(settings.Read<RunSettings>("Run")).AddSingleton(settings.Read<ReviewSettings>("Review")).AddSingleton(settings.Read<PlanSettings>("Plans"))
            .AddSingleton(settings.Read<DocumentSettings>("Documents")).AddSingleton(settings.Read<EInvoiceSettings>("EInvoices")).AddSingleton(settings.Read<SdiSettings>("Sdi"))
            .AddSingleton(settings.Read<MailSettings>("Mail")).AddSingleton(settings.Read<BankSettings>("Bank")).AddSingleton(settings.Read<ArrearsSettings>("Arrears"));
        services.AddSingleton<OfferCopyStore>().AddSingleton<IssuingStore>().AddSingleton<RunSteps>().AddSingleton<Biller>()
            .AddSingleton<PlanSagas>().AddSingleton<PlanCommands>().AddSingleton<PlanBilling>()
            .AddSingleton<DocumentCommands>().AddSingleton<ReceivablesStore>().AddSingleton<BankReconciler>().AddSingleton<DebitFileCommands>();
        services.AddSingleton(new AccountingPublisher(AmqpSettings.Read(settings)));
    }
}
