using Billing.Invoicing.Reports.Books;
using Billing.Invoicing.Reports.DryRuns;
using Billing.Invoicing.Reports.RateImpacts;
using Billing.Invoicing.Reports.Verifying;
using Billing.Platform.DryRuns;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Hosting;
using Marten;

namespace Billing.Invoicing.Reports;

/// <summary>What is read off the other modules: books, statements, the month's state, gauges and the audit.</summary>
internal static class ReportsModule
{
    public static void AddReports(this ServiceHost host)
    {
        host.Stores(Register);
        host.Handles<RatesTried, RatesTriedHandler>();
        host.ShowsGauges(InvoicingGauges.Create);
        host.Services.AddSingleton(InvoicingChecks.Create);
        host.Services.AddSingleton<IDryRunReporter, StandingQueries>();
    }

    public static void MapReportsRoutes(this IEndpointRouteBuilder api)
    {
        api.MapCycle();
        api.MapBooks();
        api.MapReconciliation();
        api.MapImpacts();
    }

    public static void Register(StoreOptions store)
    {
        store.Document<RateImpact>();
    }
}
