using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.DirectDebits;
using static Billing.UnitTests.Support.BankSays;

namespace Billing.UnitTests.Receivables;

public sealed class FileOrderProperties
{
    private const int Seeds = 150;
    private const int Customers = 6;

    /// <summary>Each seed makes up a month at the bank, whose own books say what each customer has paid.</summary>
    [Fact]
    public async Task Files_in_any_order_and_any_number_of_times_end_in_the_banks_balances()
    {
        foreach (var seed in Enumerable.Range(1, Seeds))
        {
            var random = new Random(seed);
            var office = new MoneyOffice();
            var month = new BankMonth(office, random);
            var files = random
                .Shuffled(month.Movements)
                .Chunk(random.Next(1, 4))
                .Concat(month.Notices.Select(notice => new[] { notice }));

            foreach (var (number, movements) in random.Jumbled([.. files.Index()]))
            {
                await office.ImportAs($"file {number}", movements);
            }

            var wrong = month
                .Owed.Where(owed => office.BalanceOf(owed.Key.Supply) != owed.Value)
                .Select(owed => $"{owed.Key.Number} is wrong");
            var waiting = office.Waiting.Select(movement =>
                $"{movement.Reported.Key} waits: {movement.LastMark?.Note}"
            );
            Assert.Equal($"seed {seed}: ", $"seed {seed}: {string.Join("; ", wrong.Concat(waiting))}");
            office.AssertSound();
        }
    }

    private sealed class BankMonth
    {
        private readonly Random _random;

        public BankMonth(MoneyOffice office, Random random)
        {
            _random = random;
            var debited = Enumerable.Range(1, Customers).Select(n => office.BillByDebit(DrawAmount(n))).ToList();
            Collect(office.MakeDebitFiles()[0], debited);
            foreach (var n in Enumerable.Range(Customers + 1, Customers))
            {
                Transfer(office.BillCustomer($"Cliente Numero {n}", DrawAmount(n)));
            }
        }

        public List<BankMovement> Movements { get; } = [];

        /// <summary>Some of the same movements, on their value days.</summary>
        public List<BankMovement> Notices { get; } = [];

        public Dictionary<Bill, decimal> Owed { get; } = [];

        private decimal DrawAmount(int customer) => (customer * 50) + (_random.Next(4000) / 100m);

        private void Collect(DebitFile file, List<Bill> bills)
        {
            var rejected = bills.Skip(1).Where(_ => _random.OneIn(4)).ToList();
            var credited = bills.Except(rejected).ToList();
            var sum = credited.Sum(bill => bill.Due);
            Movements.AddRange(rejected.Select(bill => Rejected($"{bill.Id}-1")));
            Book(_random.OneIn(2) ? Credited(file, sum) : In(sum, "incasso SDD", "sum", "2026-10-22"));
            foreach (var bill in bills)
            {
                Owed[bill] = rejected.Contains(bill) ? bill.Due : 0;
            }

            foreach (var bill in credited.Where(_ => _random.OneIn(2)))
            {
                Return(bill);
            }
        }

        private void Return(Bill bill)
        {
            var debit = $"{bill.Id}-1";
            Book(
                _random.OneIn(2)
                    ? Returned(debit, bill.Due)
                    : Out(bill.Due, $"insoluto {debit}", $"Z {debit}", "2026-10-26")
            );
            Owed[bill] += bill.Due;
            if (_random.OneIn(2))
            {
                Movements.Add(Rejected(debit, "2026-10-25"));
            }

            if (_random.OneIn(2))
            {
                var reversal = Collected(debit, bill.Due, "2026-11-04");
                Book(_random.OneIn(2) ? reversal.AsReversal() : reversal);
                Owed[bill] -= bill.Due;
            }
        }

        private void Transfer(Bill bill)
        {
            Owed[bill] = bill.Due;
            foreach (var part in Enumerable.Range(1, _random.Next(3)))
            {
                var amount = _random.OneOf(bill.Due, bill.Due + part, 10m * part);
                var reference = $"T {bill.Id} {part}";
                var text = _random.OneOf(bill.RequiredNumber, bill.Pod, $"fattura {bill.Id[^2..]}/2026");
                Book(In(amount, text, reference, "2026-10-15").From(bill.Customer.Name));
                Owed[bill] -= amount;
                if (_random.OneIn(4))
                {
                    Movements.Add(Out(amount, "storno", reference, "2026-10-19").AsReversal());
                    Owed[bill] += amount;
                }
            }
        }

        private void Book(BankMovement movement)
        {
            Movements.Add(movement);
            if (_random.OneIn(3))
            {
                Notices.Add(movement with { Key = $"notice of {movement.Key}", Day = movement.Day.PlusDays(1) });
            }
        }
    }
}
