using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Receivables.Payments;

/// <summary>
/// Divides a payment among a supply's bills. The bill that it names comes first. Then, each from the oldest, come what
/// is asked for now, the later parts of schedules, and what was written off as uncollectable.
/// </summary>
internal sealed class PaymentShares
{
    /// <summary>A payment this many days before a part's day is taken to be for that part.</summary>
    private const int MostDaysEarly = 10;

    private readonly OrderedDictionary<string, decimal> _byDebt = [];

    public PaymentShares(PaymentRecord payment, IList<Debt> debts, string? namedDebtId)
    {
        Left = payment.Amount;
        var named = debts.Where(debt => debt.Id == namedDebtId).ToList();

        // Every part names the schedule's first bill, and is not meant for what the schedule leaves out of it.
        Fill(named, debt => debt.StandingSchedule is null ? debt.Open + debt.WrittenOff : debt.Claim);
        Fill(debts, debt => debt.Claim - SumPartsAfter(debt, payment.On.PlusDays(MostDaysEarly)));
        Fill(debts, debt => debt.Claim);
        Fill(named, debt => debt.Open + debt.WrittenOff);
        Fill(debts, debt => Math.Max(0, debt.Claim) + Recoveries.SumUncollectable(debt));
    }

    /// <summary>By the debt's id.</summary>
    public IReadOnlyDictionary<string, decimal> ByDebt => _byDebt;

    public decimal Left { get; private set; }

    private static decimal SumPartsAfter(Debt debt, LocalDate day) =>
        debt.InParts?.Owed.Where(part => part.On > day).Sum(part => part.Amount) ?? 0;

    /// <param name="most">What a debt may have in all, with what it has been given so far.</param>
    private void Fill(IEnumerable<Debt> debts, Func<Debt, decimal> most)
    {
        foreach (var debt in debts.TakeWhile(_ => Left > 0))
        {
            var given = _byDebt.TryGetValue(debt.Id, out var soFar) ? soFar : 0;
            var share = Math.Min(Left, most(debt) - given);
            if (share > 0)
            {
                _byDebt[debt.Id] = given + share;
                Left -= share;
            }
        }
    }
}
