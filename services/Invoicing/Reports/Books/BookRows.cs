using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Reports.Books;

internal enum Book
{
    Vat,
    Excise,
    Canone,
    AgedDebt,
}

/// <summary>
/// The rows of each monthly book. They are read off the bills as issued, so they agree with them to the cent.
/// </summary>
internal static class BookRows
{
    private static readonly string[] OfBill = ["number", "issued", "kind", "pod", "customer", "tax_code", "vat_number"];

    public static string[] Columns(Book book) =>
        book switch
        {
            Book.Vat => [.. OfBill, "vat_rate", "taxable", "vat", "outside_vat", "total"],
            Book.Excise => [.. OfBill, "province", "kwh", "excise", "recalculated_kwh", "recalculated_excise"],
            Book.Canone => [.. OfBill, "canone"],
            _ => ["number", "due_date", "pod", "open", "not_due", "days_1_30", "days_31_60", "days_61_90", "over_90"],
        };

    /// <summary>
    /// In the VAT register a bill has a row for each rate, and one for what is outside VAT, the canone included.
    /// </summary>
    public static IEnumerable<object?[]> ForBill(Book book, Bill bill)
    {
        object?[] head =
        [
            bill.Number,
            bill.Issued.Iso(),
            bill.Kind.Word(),
            bill.Pod,
            bill.Customer.Name,
            bill.Customer.TaxCode,
            bill.Customer.VatNumber,
        ];
        var outside = bill.Total + bill.Canone - bill.VatLines.Sum(line => line.Taxable + line.Vat);
        return book switch
        {
            Book.Vat => bill
                .VatLines.Select(
                    object?[] (line) => [.. head, line.Rate, line.Taxable, line.Vat, 0.00m, line.Taxable + line.Vat]
                )
                .Concat(
                    outside == 0 && bill.VatLines.Count > 0
                        ? []
                        :
                        [
                            [.. head, null, 0.00m, 0.00m, outside, outside],
                        ]
                ),
            Book.Excise =>
            [
                [
                    .. head,
                    bill.Customer.Province,
                    bill.Kwh,
                    bill.Excise,
                    bill.Recalculated.Sum(again => again.Kwh),
                    bill.Recalculated.Sum(again => again.Excise),
                ],
            ],
            _ => bill.Canone == 0
                ? []
                :
                [
                    [.. head, bill.Canone],
                ],
        };
    }

    /// <summary>A debt as it stood at the end of a day.</summary>
    public static IEnumerable<object?[]> ForAgedDebt(Debt debt, LocalDate day)
    {
        var (number, dueDate, open) = debt.StandingOn(day);
        var age = Period.DaysBetween(dueDate, day) switch
        {
            <= 0 => 0,
            <= 30 => 1,
            <= 60 => 2,
            <= 90 => 3,
            _ => 4,
        };
        return open == 0
            ? []
            :
            [
                [
                    number,
                    dueDate.Iso(),
                    debt.Pod,
                    open,
                    .. Enumerable.Range(0, 5).Select(column => (object)(column == age ? open : 0.00m)),
                ],
            ];
    }
}
