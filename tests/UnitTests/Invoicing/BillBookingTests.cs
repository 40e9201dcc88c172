using Billing.Invoicing.Bills;
using Billing.Invoicing.Issuing;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.UnitTests.Invoicing;

public class BillBookingTests
{
    private const string Today = "2026-06-10";

    private readonly InMemoryBooks _books = new();

    [Fact]
    public void What_a_bill_asks_for_becomes_a_debt()
    {
        var supply = _books.AddSupply();

        var ledger = Book(BillFor(supply, BillKind.Periodic) with { Total = 110, Due = 80 });

        var debt = Assert.Single(_books[supply].Debts);
        Assert.Equal((80m, false, Day("2026-07-05")), (debt.Open, debt.ByDebit, debt.NextOn));
        Assert.Empty(ledger.Refunds.NewlyOwed);
    }

    [Theory]
    [InlineData(Example.Iban, true)]
    [InlineData("not an IBAN", false)]
    public void A_debt_is_debited_only_if_the_mandate_is_good(string iban, bool byDebit)
    {
        var supply = _books.AddSupply(
            Example.Resident with
            {
                Payment = Payment.DirectDebit,
            },
            InMemoryBooks.Customer with
            {
                Iban = iban,
                Mandate = "M1",
            }
        );

        Book(BillFor(supply, BillKind.Periodic) with { Due = 80 });

        Assert.Equal(byDebit, Assert.Single(_books[supply].Debts).ByDebit);
    }

    [Fact]
    public void A_credit_that_a_periodic_bill_carries_on_is_neither_a_debt_nor_a_refund()
    {
        var supply = _books.AddSupply();

        var ledger = Book(BillFor(supply, BillKind.Periodic) with { Total = -30, CreditLeft = 30 });

        Assert.Empty(_books[supply].Debts);
        Assert.Empty(ledger.Refunds.NewlyOwed);
    }

    [Fact]
    public void What_a_closing_bill_leaves_pays_overdue_bills_and_the_rest_is_refunded()
    {
        var supply = _books.AddSupply();
        AddDebt(supply, "1", dueDate: "2026-05-25", 30);
        AddDebt(supply, "2", dueDate: "2026-06-25", 40);

        var ledger = Book(BillFor(supply, BillKind.Closing) with { Total = -100, CreditLeft = 100 });

        Assert.Equal([0m, 40m], _books[supply].Debts.Select(debt => debt.Open));
        Assert.Equal(70, Assert.Single(ledger.Refunds.NewlyOwed).Amount);
    }

    [Fact]
    public void A_payout_goes_only_against_bills_under_formal_notice_and_by_what_its_plan_set_aside()
    {
        var supply = _books.AddSupply();
        AddDebt(supply, "1", dueDate: "2026-02-25", 30, ArrearsStage.Reminded);
        AddDebt(supply, "2", dueDate: "2026-03-25", 40, ArrearsStage.FormalNotice);
        var payout = new BillPlan(VatRate: 0.1m, Items: []) { SetOff = 25 };

        var ledger = Book(BillFor(supply, BillKind.CreditNote) with { Total = -100, Plan = payout });

        Assert.Equal([30m, 15m], _books[supply].Debts.Select(debt => debt.Open));
        Assert.Equal(75, Assert.Single(ledger.Refunds.NewlyOwed).Amount);
    }

    private static Bill BillFor(Supply supply, BillKind kind) =>
        new()
        {
            Id = "2026-000000009",
            Number = "2026-000009",
            Issued = Day(Today),
            DueDate = Day("2026-06-25"),
            Kind = kind,
            Supply = supply.Id,
            Customer = InMemoryBooks.Customer,
            Offer = supply.Terms[0].Offer,
            Months = [],
            Recalculated = [],
        };

    private void AddDebt(
        Supply supply,
        string id,
        string dueDate,
        decimal amount,
        ArrearsStage stage = ArrearsStage.None
    ) => _books[supply].Add(new Debt(id, supply.Id, id, Day("2026-02-10"), Day(dueDate), amount) { Stage = stage });

    private ReceivablesLedger Book(Bill bill)
    {
        var ledger = _books.Ledger(Today);
        BillBooking.Book(bill, ledger, reminderDay: Day("2026-07-05"));
        return ledger;
    }
}
