using System.ComponentModel;
using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Reports.Books;

internal static class BookRoutes
{
    public static IEndpointRouteBuilder MapBooks(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Books");
        routes
            .MapGet("/supplies/{id}/statement", ShowSupplyStatement)
            .WithSummary("All that a supply was billed, paid and refunded, with the balance");
        routes
            .MapGet("/statements/{customer}", ShowCustomerStatement)
            .WithSummary("The same, over all the supplies that have a tax code or VAT number");
        routes
            .MapGet("/customers/{id}/statement", ShowStatementById)
            .WithSummary("The same, over all of a customer's supplies");
        routes
            .MapGet("/books/{book}/{month}", DownloadBook)
            .WithSummary(
                "A month's VAT register, excise or canone, by day of issue; its write-offs; or the debts at its end"
            );
        return api;
    }

    private static async Task<Results<Ok<Statement>, ProblemHttpResult>> ShowSupplyStatement(Store store, SupplyId id)
    {
        await using var session = store.OpenReadSession();
        if (await session.LoadAsync<Account>(id.ToString()) is not { Supply: not null } account)
        {
            return Refuse.NotFound($"supply {id}");
        }

        return TypedResults.Ok(await BookQueries.LoadStatement(session, [account]));
    }

    private static async Task<Results<Ok<Statement>, ProblemHttpResult>> ShowCustomerStatement(
        Store store,
        [Description("A tax code or VAT number")] string customer
    )
    {
        await using var session = store.OpenReadSession();
        var accounts = await BookQueries.LoadCustomerAccounts(session, TypedCodes.VatNumber(customer));
        if (accounts.Count == 0)
        {
            return Refuse.NotFound("such customer");
        }

        return TypedResults.Ok(await BookQueries.LoadStatement(session, accounts));
    }

    /// <summary>The gateway has seen that the customer exists, and has followed any merge.</summary>
    private static async Task<Statement> ShowStatementById(Store store, string id)
    {
        await using var session = store.OpenReadSession();
        return await BookQueries.LoadStatement(session, await BookQueries.LoadAccountsOf(session, id));
    }

    private static async Task<FileContentHttpResult> DownloadBook(
        Store store,
        IClock clock,
        [Description("vat, excise, canone, aged-debt or write-offs")] string book,
        string month,
        [Description("csv or xlsx")] string? format
    )
    {
        var wantedBook = RouteParameters.ParseChoice<Book>(book);
        var wantedMonth = RouteParameters.ParseMonth(month);
        var wantedFormat = RouteParameters.ParseChoice<SpreadsheetFormat>(format ?? "csv");

        await using var session = store.OpenReadSession();
        var rows = await BookQueries.LoadRows(session, wantedBook, wantedMonth, clock.Today());
        var content = Spreadsheets.Write(wantedFormat, BookRows.Columns(wantedBook), rows);
        return Downloads.AsFile(content, $"{wantedBook.Word()}-{wantedMonth.Iso()}.{wantedFormat.Word()}");
    }
}
