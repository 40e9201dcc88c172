using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pricing.Offers;

namespace Billing.UnitTests.Receivables;

/// <summary>One made-up supply on direct debit, whose money is moved as in one transaction, with no database.</summary>
internal sealed class InMemoryReceivables
{
    public static readonly LocalDate Today = Day("2027-03-10");

    private static readonly Supply Supply = Example.Supply(
        terms: Example.Resident with
        {
            Payment = Payment.DirectDebit,
        }
    );

    private static readonly Customer Customer = ContractRegistry.With(Example.Order).Message.Customer with
    {
        Iban = Example.Iban,
        Mandate = "made-up-1",
    };

    private readonly Dictionary<string, Bill> _bills = [];

    public InMemoryReceivables()
    {
        var account = new Account(Supply.Id.ToString())
        {
            Supply = Supply,
            Customer = Customer,
            Mandates = [Mandate.Open(Customer.Mandate, Customer, Today, Today)],
        };
        var offer = new Offer("made-up", "Made up", null!, [], [], new BillingCycle());
        Receivables = new SupplyReceivables(new TrackedAccount(account, []), []);
        Ledger = new ReceivablesLedger(
            [Receivables],
            new Dictionary<OfferRef, Offer> { [Supply.Terms[0].Offer] = offer },
            Today
        );
    }

    public SupplyReceivables Receivables { get; }

    public ReceivablesLedger Ledger { get; }

    public Account Account => Receivables.Account;

    public Debt this[Bill bill] => Receivables[bill.Id];

    /// <summary>Issues the next bill, with its debt. It is due in ten days unless a day is given.</summary>
    public Bill Issue(decimal due, string dueDate = "2027-03-20", bool byDebit = false)
    {
        var bill = Sample with { Due = due, DueDate = Day(dueDate), Number = $"2027-{_bills.Count + 1:D6}" };
        bill = bill with { Id = Bill.IdOf(bill.Number)! };
        _bills[bill.Id] = bill;
        Receivables.Add(Debt.FromBill(bill, byDebit, chaseOn: bill.DueDate.PlusDays(10)));
        return bill;
    }

    public void Close() => Change(Account with { ClosedAt = Day("2027-01-31") });

    public void PutOffEnd() => Change(Account with { Supply = Supply with { End = Day("2027-12-31") } });

    private static Bill Sample =>
        new()
        {
            Issued = Day("2027-02-09"),
            DueDate = Today,
            Kind = BillKind.Periodic,
            Supply = Supply.Id,
            Customer = Customer,
            Offer = Supply.Terms[0].Offer,
            Months = [],
            Recalculated = [],
        };

    private void Change(Account account) => Receivables.Tracked.Adopt(new TrackedAccount(account, []));
}
