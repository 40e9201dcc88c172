using System.ComponentModel;
using Billing.Invoicing.Receivables.Statements;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Reports.Books;

internal static class ReconciliationRoutes
{
    private static readonly string[] Columns =
    [
        "account",
        "own",
        "from",
        "to",
        "opening",
        "allocated",
        "waiting",
        "set_aside",
        "difference",
        "closing",
        "problems",
        "settled_because",
    ];

    public static void MapReconciliation(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("/reconciliation").WithTags("Books");
        routes
            .MapGet("", List)
            .WithSummary("The bank's balances against what is allocated, waiting and set aside, newest first");
        routes.MapGet("/{month}", Download).WithSummary("The same as a file, for the periods that end in a month");
    }

    private static async Task<Page<Reconciliation>> List(
        Store store,
        StatementQueries queries,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        var audit = await queries.LoadAudit(session);
        var periods = page.SortAndCut(audit.Periods, period => period.Last.Id, newest: true);
        return new Page<Reconciliation>(
            await StatementQueries.Reconcile(session, periods.Items, audit.Own),
            periods.Next
        );
    }

    private static async Task<FileContentHttpResult> Download(
        Store store,
        StatementQueries queries,
        string month,
        [Description("csv or xlsx")] string? format
    )
    {
        var wantedMonth = RouteParameters.ParseMonth(month);
        var wantedFormat = RouteParameters.ParseChoice<SpreadsheetFormat>(format ?? "csv");

        await using var session = store.OpenReadSession();
        var audit = await queries.LoadAudit(session);
        var periods = audit
            .Periods.Where(period => period.To.ToYearMonth() == wantedMonth)
            .OrderBy(period => period.Account, StringComparer.Ordinal)
            .ToList();
        var reconciled = await StatementQueries.Reconcile(session, periods, audit.Own);

        var rows = periods.Zip(reconciled, (period, result) => ToRow(result, period.Last, audit));
        var content = Spreadsheets.Write(wantedFormat, Columns, rows);
        return Downloads.AsFile(content, $"reconciliation-{wantedMonth.Iso()}.{wantedFormat.Word()}");
    }

    private static object?[] ToRow(Reconciliation period, StoredStatement last, StatementAudit audit) =>
        [
            period.Account,
            period.Own ? "yes" : "no",
            period.From.Iso(),
            period.To.Iso(),
            period.Opening,
            period.Allocated,
            period.Waiting,
            period.SetAside,
            period.Difference,
            period.Closing,
            string.Join("; ", audit.ListProblems(last.Id).Append(period.Problem).OfType<string>()),
            last.Settled.Count > 0 ? last.Decisions[^1].Reason : null,
        ];
}
