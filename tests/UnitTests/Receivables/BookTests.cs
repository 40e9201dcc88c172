using Billing.Invoicing.Reports.Books;

namespace Billing.UnitTests.Receivables;

public sealed class BookTests
{
    [Fact]
    public void Each_book_agrees_with_the_bills_through_a_recalculation_and_an_item_outside_VAT()
    {
        var office = new Office(
            Example.Order with
            {
                Canone = true,
                Use = Use.Resident,
                Offer = "poste-luce",
                Start = Day("2026-07-01"),
            }
        )
            .Receive(Flow.Reading("2026-06-30", "0/0/0"), Flow.Reading("2026-07-31", "400/0/0"))
            .Run(Day("2026-08-10"))
            .Receive(Flow.Rectification("2026-07-31", "300/0/0"), Flow.Reading("2026-08-31", "700/0/0"))
            .Do(registry => registry.Add(new(OneOffKind.Cmor, 12, "made up", null)))
            .Run(Day("2026-09-10"));
        var bills = office.Bills;
        var rated = bills[1]
            .Months.Select(month => office.Ledger.CostOf(month.Month, month.Version))
            .Concat(bills[1].Recalculated.Select(again => office.Ledger.CostOf(again.Month, again.ToVersion)));

        Assert.Equal(
            (bills.Sum(bill => bill.Total) + 18, bills.Sum(bill => bill.Vat), 18 + 12),
            (Sum(Book.Vat, "total"), Sum(Book.Vat, "vat"), Sum(Book.Vat, "outside_vat"))
        );
        Assert.Equal(18, Sum(Book.Canone, "canone"));
        Assert.Equal((800, -100), (Sum(Book.Excise, "kwh"), Sum(Book.Excise, "recalculated_kwh")));
        Assert.True(Sum(Book.Excise, "recalculated_excise") < 0);
        Assert.Equal(
            rated.SelectMany(cost => cost.Lines).Where(line => line.Section == Section.Excise).Sum(line => line.Amount),
            Sum(Book.Excise, "excise") + Sum(Book.Excise, "recalculated_excise")
        );

        decimal Sum(Book book, string column) =>
            bills
                .SelectMany(bill => BookRows.ForBill(book, bill))
                .Sum(row => (decimal)row[Array.IndexOf(BookRows.Columns(book), column)]!);
    }
}
