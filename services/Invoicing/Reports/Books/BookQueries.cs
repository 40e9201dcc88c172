using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Reports.Books;

/// <summary>Loads what the monthly books and the customers' statements are read off.</summary>
internal static class BookQueries
{
    private const int PageSize = 1000;

    /// <param name="code">A tax code or VAT number.</param>
    public static Task<IReadOnlyList<Account>> LoadCustomerAccounts(IQuerySession session, string code) =>
        session.Query<Account>().Where(account => account.TaxCode == code || account.VatNumber == code).ToListAsync();

    public static Task<IReadOnlyList<Account>> LoadAccountsOf(IQuerySession session, string customerId) =>
        session.Query<Account>().Where(account => account.CustomerId == customerId).ToListAsync();

    public static async Task<Statement> LoadStatement(IQuerySession session, IReadOnlyList<Account> accounts)
    {
        var ids = accounts.Select(account => account.Id).ToList();
        var pods = accounts.Select(account => account.RequiredSupply.Id.Pod.ToString()).ToList();

        // Bills are indexed by POD, and a POD may have had other customers.
        var billsOfPods = await session.Query<Bill>().Where(bill => bill.Pod.IsOneOf(pods)).ToListAsync();
        var bills = billsOfPods.Where(bill => ids.Contains(bill.Supply.ToString()));
        var payments = await session
            .Query<PaymentRecord>()
            .Where(payment => payment.SupplyKey!.IsOneOf(ids))
            .ToListAsync();
        var refunds = await session.Query<Refund>().Where(refund => refund.SupplyKey.IsOneOf(ids)).ToListAsync();
        var debts = await session.Query<Debt>().Where(debt => debt.SupplyKey.IsOneOf(ids)).ToListAsync();
        return Statement.Build(accounts, bills, payments, refunds, debts);
    }

    /// <summary>The aged debt is as of the month's last day, or of today while the month lasts.</summary>
    public static Task<List<object?[]>> LoadRows(IQuerySession session, Book book, YearMonth month, LocalDate today)
    {
        if (book == Book.AgedDebt)
        {
            var day = LocalDate.Min(today, DayRange.Of(month).To);
            return LoadByPages(session.Query<Debt>(), debts =>
                Task.FromResult(debts.SelectMany(debt => BookRows.ForAgedDebt(debt, day)))
            );
        }

        if (book == Book.WriteOffs)
        {
            return LoadByPages(session.Query<Debt>(), debts =>
                Task.FromResult(debts.SelectMany(debt => DebtBookRows.ForWriteOffs(debt, month)))
            );
        }

        var monthKey = month.Iso();
        var bills = session.Query<Bill>().Where(bill => bill.Month == monthKey);
        return LoadByPages(bills, page => LoadBillRows(session, book, page));
    }

    private static async Task<IEnumerable<object?[]>> LoadBillRows(
        IQuerySession session,
        Book book,
        IReadOnlyList<Bill> bills
    )
    {
        if (book != Book.Vat)
        {
            return bills.SelectMany(bill => BookRows.ForBill(book, bill));
        }

        var eInvoices = await EInvoiceQueries.LoadByBill(session, bills.Select(bill => bill.RequiredNumber));
        return bills.SelectMany(bill =>
            BookRows.ForBill(book, bill, new SdiExchange(eInvoices[bill.RequiredNumber]).Latest?.State)
        );
    }

    private static async Task<List<object?[]>> LoadByPages<T>(
        IQueryable<T> query,
        Func<IReadOnlyList<T>, Task<IEnumerable<object?[]>>> toRows
    )
        where T : IDocument
    {
        List<object?[]> rows = [];
        var page = await query.ListAfter(null, PageSize);
        while (page.Count > 0)
        {
            rows.AddRange(await toRows(page));
            page = await query.ListAfter(page[^1].Id, PageSize);
        }

        return rows;
    }
}
