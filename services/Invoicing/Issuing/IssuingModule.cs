using Billing.Invoicing.Issuing.Cancellations;
using Billing.Invoicing.Issuing.Holds;
using Billing.Invoicing.Issuing.Items;
using Billing.Invoicing.Issuing.Previews;
using Billing.Invoicing.Issuing.Reopenings;
using Billing.Invoicing.Issuing.Runs;
using Billing.Invoicing.Issuing.Voidings;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Hosting;
using Marten;

namespace Billing.Invoicing.Issuing;

/// <summary>Turns what is rated into numbered bills: runs, holds, previews and cancellations.</summary>
internal static class IssuingModule
{
    public static void AddIssuing(this ServiceHost host)
    {
        host.Stores(Register);
        host.Handles<VoidingsChanged, VoidingHandler>();
        host.Runs<RunWorker>();
        host.Runs<PreviewWorker>();
        host.Runs<DocumentWorker>();
        host.Services.AddSingleton(host.Configuration.Read<ReviewSettings>("Review"));
        host.Services.AddSingleton<IssuingStore>();
        host.Services.AddSingleton<DeadlineStepCommands>();
        host.Services.AddSingleton<BillingStepCommands>();
        host.Services.AddSingleton<CancellationCommands>();
        host.Services.AddSingleton<ReopeningCommands>();
        host.Services.AddSingleton<Biller>();
    }

    public static void MapIssuingRoutes(this IEndpointRouteBuilder api)
    {
        api.MapPreviews();
        api.MapCancellations();
        api.MapOneOffs();
        api.MapVoidings();
        api.MapHolds();
        api.MapFailures();
        api.MapRuns();
    }

    public static void Register(StoreOptions store)
    {
        store.Document<BillRun>().Index(run => run.Finished);
        store.Document<RunPreview>();
        store.Document<HoldSweep>();
    }
}
