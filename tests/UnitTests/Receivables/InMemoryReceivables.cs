using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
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
    private BankReconciler? _reconciler;

    public InMemoryReceivables(bool passesOnReturnFees = false)
    {
        var account = new Account(Supply.Id.ToString()) { Supply = Supply, Customer = Customer };
        var offer = new Offer(
            "made-up",
            "Made up",
            null!,
            [],
            [],
            new BillingCycle(PassesOnReturnFees: passesOnReturnFees)
        );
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

    public IReadOnlyDictionary<string, Bill> Bills => _bills;

    public Debt this[Bill bill] => Receivables[bill.Id];

    public Debt this[DebitOrder debit] => Receivables[Debt.IdIn(debit.EndToEndId)!];

    /// <summary>Issues the next bill, with its debt. It is due in ten days unless a day is given.</summary>
    public Bill Issue(decimal due, string dueDate = "2027-03-20", bool byDebit = false)
    {
        var bill = Sample with { Due = due, DueDate = Day(dueDate), Number = $"2027-{_bills.Count + 1:D6}" };
        bill = bill with { Id = Bill.IdOf(bill.Number)! };
        _bills[bill.Id] = bill;
        Receivables.Add(Debt.FromBill(bill, byDebit, chaseOn: bill.DueDate.PlusDays(10)));
        return bill;
    }

    /// <summary>Issues a bill and sends its debit to the bank.</summary>
    public DebitOrder Debit(decimal due)
    {
        var bill = Issue(due, byDebit: true);
        return Assert.Single(DebitSelection.Choose(Ledger, [this[bill]], leadDays: 2).Orders);
    }

    public void Close() => Change(Account with { ClosedAt = Day("2027-01-31") });

    public void PutOffEnd() => Change(Account with { Supply = Supply with { End = Day("2027-12-31") } });

    public void ChangeMandate() => Change(Account with { Customer = Customer with { Mandate = "made-up-2" } });

    /// <summary>The movements are one batch, which sees the debts that were unpaid before the first of them.</summary>
    public MovementOutcome Take(BankMovement movement)
    {
        _reconciler ??= new BankReconciler(
            Ledger,
            _bills,
            [.. Receivables.Debts],
            new Dictionary<string, PaymentRecord>()
        );
        return _reconciler.Take(new Sourced<BankMovement>(movement, "files/made-up#1"));
    }

    public PaymentRecord TakePayment(BankMovement movement) => Assert.IsType<PaymentChanged>(Take(movement)).Payment;

    public static BankMovement Collection(DebitOrder debit) =>
        new($"collection {debit.EndToEndId}", MovementKind.Credit, Today, debit.Amount)
        {
            EndToEndId = debit.EndToEndId,
        };

    public static BankMovement Return(DebitOrder debit, string reason = "AM04") =>
        new($"return {debit.EndToEndId}", MovementKind.Return, Today, debit.Amount)
        {
            EndToEndId = debit.EndToEndId,
            Reason = reason,
        };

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
