using Billing.Invoicing.Accounts;
using Billing.Invoicing.Arrangements;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Companies;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Intake;
using Billing.Invoicing.Issuing;
using Billing.Invoicing.Mailboxes;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Reports;
using Billing.Invoicing.Setup;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Hosting;

var host = new ServiceHost(Service.Invoicing, args);
host.Migrates(ReceivablesModule.MarkReturnedDebts, Migration.NewForm("packed-documents"), PlansModule.CompletePlans);
host.Migrates(AccountsModule.NameCustomers);
host.Migrates(DocumentsModule.WithholdCreditNotes);
host.Migrates(ReceivablesModule.KeepMovements);
host.Migrates(ReceivablesModule.RecordMandates);
host.Migrates(DunningModule.CountFromReceipt);

// A module uses only those above it.
host.AddCommon();
host.AddCompanies();
host.AddBills();
host.AddAccounts();
host.AddPlans();
host.AddReceivables();
host.AddDocuments();
host.AddArrangements();
host.AddDunning();
host.AddMailboxes();
host.AddIssuing();
host.AddSetup();
host.AddIntake();
host.AddReports();

await host.Run(
    routes: api =>
    {
        api.MapBillsRoutes();
        api.MapPlansRoutes();
        api.MapReceivablesRoutes();
        api.MapDocumentsRoutes();
        api.MapArrangements();
        api.MapDunningRoutes();
        api.MapMailboxesRoutes();
        api.MapIssuingRoutes();
        api.MapSetupRoutes();
        api.MapReportsRoutes();
    },
    prepare: SetupModule.AdoptSettings
);
