using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Issuing;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Invoicing.Reports.Books;
using Billing.Invoicing.Reports.Verifying;
using Billing.Pricing.Offers;

namespace Billing.UnitTests.Support;

/// <summary>
/// An office with made-up customers and bills, whose money goes through the service's own imports and actions, with no
/// server. Its offer passes the bank's fees on.
/// </summary>
internal sealed partial class MoneyOffice
{
    private const int DaysToPay = 14;

    private static readonly Customer Usual = ContractRegistry.With(Example.Order).Message.Customer;

    private int _lastCounter;
    private int _filesImported;

    public MoneyOffice(string today = "2026-10-08")
    {
        var offer = new Offer("made-up", "Made up", null!, [], [], new BillingCycle(PassesOnReturnFees: true));
        Records = new(new Dictionary<OfferRef, Offer> { [Example.Supply().Terms[0].Offer] = offer })
        {
            Today = Day(today),
        };
    }

    public InMemoryMoneyRecords Records { get; }

    public LocalDate Today => Records.Today;

    public MovementActions Movements => new(Records);

    public PaymentActions Payments => new(Records);

    public RefundActions Refunds => new(Records);

    public List<Movement> Waiting =>
        [.. Records.All<Movement>().Where(movement => movement.Status == MovementStatus.Waiting)];

    public Debt this[Bill bill] => Records.Get<Debt>(bill.DebtId);

    public void MoveTo(string day) => Records.Today = Day(day);

    /// <summary>Supplies of one name are one customer's.</summary>
    public SupplyId AddSupply(string name = "Cliente di Esempio", Payment payment = Payment.Transfer)
    {
        var example = Example.Supply(terms: Example.Resident with { Payment = payment });
        var number = Records.All<Account>().Count() + 1;
        var supply = example with { Id = new SupplyId(Pod.Parse($"IT999E{number:D8}"), example.Id.Start) };
        var customer = Usual with { Name = name, Id = name, Iban = Example.Iban, Mandate = $"made-up-{number}" };
        Records.Put(new Account(supply.Id.ToString()) { Supply = supply, Customer = customer });
        FollowContract(supply.Id);
        return supply.Id;
    }

    /// <summary>Issues a bill today, which takes any credit. A closing bill ends the supply.</summary>
    /// <param name="counter">Left out, it is the next.</param>
    public Bill Issue(
        SupplyId supply,
        decimal total,
        int? counter = null,
        BillKind kind = BillKind.Periodic,
        int daysToPay = DaysToPay
    )
    {
        var account = AccountOf(supply);
        if (kind == BillKind.Closing)
        {
            Records.Put(account with { Supply = account.RequiredSupply with { End = Today.PlusDays(-1) } });
        }

        _lastCounter = counter ?? _lastCounter + 1;
        var bill = new Bill
        {
            Id = $"{Today.Year}-{_lastCounter:D9}",
            Number = $"{Today.Year}-{_lastCounter:D6}",
            Issued = Today,
            DueDate = Today.PlusDays(daysToPay),
            Kind = kind,
            Supply = supply,
            Customer = account.RequiredCustomer,
            Offer = account.RequiredSupply.Terms[0].Offer,
            Months = [],
            Recalculated = [],
            Total = total,
            Carried = account.ToCarry.Count > 0 ? account.ToCarry : null,
            CreditBroughtForward = account.CreditForNextBill,
            Due = Math.Max(0, total - account.CreditForNextBill),
            CreditLeft = Math.Max(0, account.CreditForNextBill - total),
        };
        var ledger = Records.Open([supply.ToString()]);
        ledger[supply].Tracked.Record(new BillIssued(bill));
        BillBooking.Book(bill, ledger, bill.DueDate.PlusDays(10));
        Records.Put(bill);
        Records.Save(ledger);
        return bill;
    }

    /// <summary>A bill of a new supply.</summary>
    public Bill BillCustomer(string name, decimal total, int? counter = null) => Issue(AddSupply(name), total, counter);

    /// <summary>A bill of a new supply that pays by direct debit.</summary>
    public Bill BillByDebit(decimal total, int? counter = null, int daysToPay = DaysToPay) =>
        Issue(AddSupply(payment: Payment.DirectDebit), total, counter, daysToPay: daysToPay);

    /// <summary>Sends all that is to be debited to the bank.</summary>
    /// <param name="number">That of the first file. Left out, it is the next.</param>
    public List<DebitFile> MakeDebitFiles(int? number = null)
    {
        var candidates = Records.All<Debt>().Where(debt => debt.ToDebit).ToList();
        var ledger = Records.Open([.. candidates.Select(debt => debt.SupplyKey).Distinct()]);
        var selection = DebitSelection.Choose(
            ledger,
            candidates,
            leadDays: 2,
            number - 1 ?? Records.All<DebitFile>().Count()
        );
        Records.Save(ledger);
        return StoreFiles(selection);
    }

    /// <summary>Imports a file of its own.</summary>
    /// <returns>How many of its movements wait.</returns>
    public Task<int> Import(params IEnumerable<BankMovement> movements) =>
        ImportAs($"file {_filesImported}", movements);

    /// <param name="content">Files with the same one are the same file, sent again.</param>
    public Task<int> ImportAs(string content, IEnumerable<BankMovement> movements)
    {
        var fileId = $"made-up-{++_filesImported}";
        var sourced = movements.Select(
            (movement, line) => new Sourced<BankMovement>(movement, Sources.File(fileId, line))
        );
        return new BankImport(step => step(Records)).Import(content, sourced);
    }

    /// <param name="path">Under tests/Fixtures/Bank.</param>
    public Task<int> ImportFile(string path)
    {
        var file = new InputFile(
            Path.GetFileName(path),
            File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", "Bank", path))
        );
        return ImportAs(path, ((BankContent)file.Read()).Movements.Select(row => row.Value));
    }

    /// <summary>Keys a payment by hand, dated today.</summary>
    public async Task<PaymentRecord> Key(Bill bill, decimal amount, string? reference = null)
    {
        var entered = new EnteredPayment(
            reference ?? $"till {Records.All<PaymentRecord>().Count()}",
            bill.RequiredNumber,
            amount,
            Today
        );
        var result = Assert.Single(await Payments.Enter([entered]));
        Assert.Empty(result.Causes);
        return result.Payment!;
    }

    public Account AccountOf(SupplyId supply) => Records.Get<Account>(supply.ToString());

    public List<Refund> RefundsOf(SupplyId supply) =>
        [.. Records.All<Refund>().Where(refund => refund.Supply == supply)];

    public decimal BalanceOf(SupplyId supply) =>
        Statement
            .Build(
                [AccountOf(supply)],
                Records.All<Bill>().Where(bill => bill.Supply == supply),
                [.. Records.All<PaymentRecord>().Where(payment => payment.Supply == supply)],
                RefundsOf(supply),
                [.. Records.All<Debt>().Where(debt => debt.Supply == supply)]
            )
            .Balance;

    public decimal[] OpenOf(params IEnumerable<Bill> bills) => [.. bills.Select(bill => this[bill].Open)];

    /// <summary>
    /// Every euro of the bank's is somewhere, every balance is its open items, and no credit lies idle.
    /// </summary>
    public void AssertSound()
    {
        var targets = new AllocationTargets(
            Records.All<PaymentRecord>().ToDictionary(payment => payment.Id),
            Records.All<Debt>().ToDictionary(debt => debt.Id),
            Records.All<Refund>().ToDictionary(refund => refund.Id),
            Records.All<Movement>().ToDictionary(movement => movement.Id)
        );
        Assert.Empty(Records.All<Movement>().Select(targets.FindProblem).OfType<string>());
        AssertTransfersSound();
        Assert.Distinct(Records.Told.Select(told => told.Id));

        var debts = Records.All<Debt>().ToLookup(debt => debt.Supply);
        Assert.All(Records.All<Account>(), account =>
        {
            var supply = account.RequiredSupply.Id;
            var owedBack = RefundsOf(supply).Where(refund => !refund.Paid).Sum(refund => refund.Amount);
            Assert.Equal(debts[supply].Sum(debt => debt.Open) - account.Credit - owedBack, BalanceOf(supply));
            Assert.False(account.Credit > 0 && debts[supply].Any(debt => debt.TakesCredit));
        });
    }
}
