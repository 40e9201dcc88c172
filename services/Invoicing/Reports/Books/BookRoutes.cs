using System.ComponentModel;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using Marten;

namespace Billing.Invoicing.Reports.Books;

internal static class BookRoutes
{
    private enum Format
    {
        Csv,
        Xlsx,
    }

    public static IEndpointRouteBuilder MapBooks(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Books");

        routes
            .MapGet("/supplies/{id}/statement", async (Store store, SupplyId id) =>
                (
                    await store.Find<Account>(id.ToString()) is { Supply: not null } account
                        ? await StatementOf(store, [account])
                        : null
                ).OrNotFound($"supply {id}")
            )
            .WithSummary("All that a supply was billed, paid and refunded, with the balance");

        routes
            .MapGet(
                "/statements/{customer}",
                async (Store store, [Description("A tax code or VAT number")] string customer) =>
                {
                    await using var session = store.OpenReadSession();
                    var code = customer.ToUpperInvariant();
                    var accounts = await session
                        .Query<Account>()
                        .Where(account => account.TaxCode == code || account.VatNumber == code)
                        .ToListAsync();
                    return (accounts.Count > 0 ? await StatementOf(store, accounts) : null).OrNotFound("such customer");
                }
            )
            .WithSummary("The same, over all of a customer's supplies");

        routes
            .MapGet(
                "/books/{book}/{month}",
                async (
                    Store store,
                    IClock clock,
                    [Description("vat, excise, canone or aged-debt")] string book,
                    string month,
                    [Description("csv or xlsx")] string? format
                ) =>
                {
                    var (kind, of, xlsx) = (
                        RouteParameters.ParseChoice<Book>(book),
                        RouteParameters.ParseMonth(month),
                        RouteParameters.ParseChoice<Format>(format ?? "csv") == Format.Xlsx
                    );
                    await using var session = store.OpenReadSession();
                    var (key, day) = (of.Iso(), LocalDate.Min(clock.Today(), DayRange.Of(of).To));
                    var rows =
                        kind == Book.AgedDebt
                            ? await Rows(session.Query<Debt>(), debt => BookRows.ForAgedDebt(debt, day))
                            : await Rows(session.Query<Bill>().Where(bill => bill.Month == key), bill =>
                                BookRows.ForBill(kind, bill)
                            );
                    return Downloads.AsFile(
                        xlsx
                            ? Spreadsheets.Xlsx(BookRows.Columns(kind), rows)
                            : Spreadsheets.Csv(BookRows.Columns(kind), rows),
                        $"{kind.Word()}-{key}.{(xlsx ? "xlsx" : "csv")}"
                    );
                }
            )
            .WithSummary("A month's VAT register, excise or canone, by day of issue; or the debts at its end");
        return api;
    }

    private static async Task<List<object?[]>> Rows<T>(IQueryable<T> query, Func<T, IEnumerable<object?[]>> rowsOf)
        where T : IDocument
    {
        List<object?[]> rows = [];
        for (string? after = null; await query.ListAfter(after, 1000) is [.., var last] page; after = last.Id)
        {
            rows.AddRange(page.SelectMany(rowsOf));
        }

        return rows;
    }

    private static async Task<Statement> StatementOf(Store store, IReadOnlyList<Account> accounts)
    {
        await using var session = store.OpenReadSession();
        var (ids, pods) = (
            accounts.Select(account => account.Id).ToList(),
            accounts.Select(account => account.Supply!.Id.Pod.ToString()).ToList()
        );
        return Statement.Build(
            accounts,
            (await session.Query<Bill>().Where(bill => bill.Pod.IsOneOf(pods)).ToListAsync()).Where(bill =>
                ids.Contains(bill.Supply.ToString())
            ),
            await session.Query<PaymentRecord>().Where(payment => payment.SupplyKey!.IsOneOf(ids)).ToListAsync(),
            await session.Query<Refund>().Where(refund => refund.SupplyKey.IsOneOf(ids)).ToListAsync()
        );
    }
}
