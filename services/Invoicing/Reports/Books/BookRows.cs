using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Reports.Books;

internal enum Book
{
    Vat,
    Excise,
    Canone,
    AgedDebt,
    WriteOffs,
}

/// <summary>
/// The rows of each monthly book. They are read off the bills as issued, so they agree with them to the cent.
/// </summary>
internal static class BookRows
{
    // With two decimals, so that it is written as money.
    private const decimal Nothing = 0.00m;

    private static readonly string[] BillColumns =
    [
        "number",
        "issued",
        "kind",
        "pod",
        "customer",
        "tax_code",
        "vat_number",
    ];

    private static readonly AgeBand[] AgeBands =
    [
        new("not_due", MostDaysLate: 0),
        new("days_1_30", MostDaysLate: 30),
        new("days_31_60", MostDaysLate: 60),
        new("days_61_90", MostDaysLate: 90),
        new("over_90", MostDaysLate: int.MaxValue),
    ];

    public static string[] Columns(Book book) =>
        book switch
        {
            Book.Vat => [.. BillColumns, "vat_rate", "taxable", "vat", "outside_vat", "total", "sdi"],
            Book.Excise => [.. BillColumns, "province", "kwh", "excise", "recalculated_kwh", "recalculated_excise"],
            Book.Canone => [.. BillColumns, "canone"],
            Book.AgedDebt =>
            [
                "number",
                "due_date",
                "pod",
                "open",
                .. AgeBands.Select(band => band.Column),
                .. DebtBookRows.ArrangedColumns,
            ],
            Book.WriteOffs => DebtBookRows.WriteOffColumns,
        };

    /// <param name="sdiState">That of the bill's latest e-invoice. Null if it has none yet.</param>
    public static IEnumerable<object?[]> ForBill(Book book, Bill bill, string? sdiState = null) =>
        book switch
        {
            Book.Vat => VatRows(bill, sdiState),
            Book.Excise => [ExciseRow(bill)],
            Book.Canone => CanoneRows(bill),
            Book.AgedDebt or Book.WriteOffs => throw new ArgumentException(
                "That book is read off debts, not bills.",
                nameof(book)
            ),
        };

    /// <summary>A debt as it stood at the end of a day. It has no row if nothing was open.</summary>
    public static IEnumerable<object?[]> ForAgedDebt(Debt debt, LocalDate day)
    {
        var (number, dueDate, open) = debt.StandingOn(day);
        if (open == 0)
        {
            yield break;
        }

        var daysLate = Period.DaysBetween(dueDate, day);
        var itsBand = AgeBands.First(band => daysLate <= band.MostDaysLate);
        var byAge = AgeBands.Select(band => band == itsBand ? open : Nothing);
        yield return
        [
            number,
            dueDate.Iso(),
            debt.Pod,
            open,
            .. byAge,
            .. DebtBookRows.ListArrangedCells(debt, day, open),
        ];
    }

    /// <summary>
    /// A row for each rate, and one for what is outside VAT, the canone included. Every bill has at least one.
    /// </summary>
    private static IEnumerable<object?[]> VatRows(Bill bill, string? sdiState)
    {
        var head = BillCells(bill);
        foreach (var line in bill.VatLines)
        {
            yield return [.. head, line.Rate, line.Taxable, line.Vat, Nothing, line.Taxable + line.Vat, sdiState];
        }

        var outsideVat = bill.Total + bill.Canone - bill.VatLines.Sum(line => line.Taxable + line.Vat);
        if (outsideVat != 0 || bill.VatLines.Count == 0)
        {
            yield return [.. head, null, Nothing, Nothing, outsideVat, outsideVat, sdiState];
        }
    }

    private static object?[] ExciseRow(Bill bill) =>
        [
            .. BillCells(bill),
            bill.Customer.PointAddress().Province,
            bill.Kwh,
            bill.Excise,
            bill.Recalculated.Sum(recalculation => recalculation.Kwh),
            bill.Recalculated.Sum(recalculation => recalculation.Excise),
        ];

    private static IEnumerable<object?[]> CanoneRows(Bill bill)
    {
        if (bill.Canone != 0)
        {
            yield return [.. BillCells(bill), bill.Canone];
        }
    }

    private static object?[] BillCells(Bill bill) =>
        [
            bill.Number,
            bill.Issued.Iso(),
            bill.Kind.Word(),
            bill.Pod,
            bill.Customer.Name,
            bill.Customer.TaxCode,
            bill.Customer.VatNumber,
        ];

    private sealed record AgeBand(string Column, int MostDaysLate);
}
