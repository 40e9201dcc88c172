using System.ComponentModel;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.Statements;

internal static class StatementRoutes
{
    public static void MapStatements(this IEndpointRouteBuilder api)
    {
        var statements = api.MapGroup("/bank-statements").WithTags("Payments");
        statements.MapGet("", List).WithSummary("The bank's statements, newest first, with what is wrong with each");
        statements.MapGet("/{id}", Show).WithSummary("A statement, and what the office has said of it");
        statements
            .MapPost("/{id}/settlement", (StatementCommands commands, string id, GivenReason request) =>
                commands.Settle(id, request)
            )
            .WithSummary("Says that a statement's problems, and its period's difference, need no more attention");
        statements
            .MapPost("/{id}/reopening", (StatementCommands commands, string id, GivenReason request) =>
                commands.Reopen(id, request)
            )
            .WithSummary("Takes back a settlement: the problems need attention again");
    }

    private static async Task<Page<BankStatementView>> List(
        Store store,
        StatementQueries queries,
        [Description("Only those with a problem that nobody has settled")] bool? attention,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        var audit = await queries.LoadAudit(session);
        var statements = audit.Statements.Select(statement => BankStatementView.Build(statement, audit));
        var wanted = statements.Where(statement => attention != true || statement.Problems.Count > 0);
        return page.SortAndCut(wanted, statement => statement.Id, newest: true);
    }

    private static async Task<Results<Ok<BankStatementView>, ProblemHttpResult>> Show(
        Store store,
        StatementQueries queries,
        string id
    )
    {
        await using var session = store.OpenReadSession();
        var audit = await queries.LoadAudit(session);
        return audit.Find(id) is { } statement
            ? TypedResults.Ok(BankStatementView.Build(statement, audit))
            : Refuse.NotFound($"statement {id}");
    }
}
