using Billing.Invoicing.Bills;
using Billing.UnitTests.Pricing;

namespace Billing.UnitTests.Plans;

/// <summary>Checks a closed account from its bills and their months' lines.</summary>
internal sealed class Audit(Support.InMemoryAccount ledger, bool canoneInside)
{
    private IEnumerable<PlanItem> Items => ledger.Bills.SelectMany(ItemsOf);

    public void NothingIsBilledTwiceOrSkipped(IEnumerable<YearMonth> supplied)
    {
        List<YearMonth> shown = [.. ledger.Bills.SelectMany(bill => bill.Months, (_, month) => month.Month)];
        List<YearMonth> instalments =
        [
            .. Items.Where(item => item.Kind == ItemKind.Instalment).Select(item => item.Month),
        ];

        Assert.Distinct(shown);
        Assert.Empty(supplied.Except(shown));
        Assert.Equal(RoundTariffs.Years.EachMonth().Where(OnPlan).Take(instalments.Count), instalments);
    }

    public void EveryItemIsBilledOnceAndEveryDepositComesBack(IEnumerable<OneOff> entered, decimal depositTakenOver)
    {
        var billed = ledger
            .Bills.SelectMany(bill => bill.Items)
            .Where(item => item.Kind != OneOffKind.DepositInterest)
            .ToLookup(item => item.Kind is OneOffKind.Deposit or OneOffKind.DepositReturn);

        Assert.Equal(
            entered.Concat(ledger.Account.Raised).Select(item => (item.Id, item.Amount, item.Taxable)).Order(),
            billed[false]
                .Where(item => item.Id != "late-closing")
                .Select(item => (item.Id, item.Amount, item.VatRate is not null))
                .Order()
        );
        Assert.Equal(0, depositTakenOver + billed[true].Sum(item => item.Amount));
    }

    public void EveryCushionIsAsDefined()
    {
        // A conguaglio leaves the cushion whole, with its first part.
        var conguagli = Items
            .Where(IsPart)
            .ToLookup(item => item.Text.Split(',')[0], item => item.Amount)
            .ToDictionary(parts => parts.Key, parts => parts.Sum());
        var (paid, costs) = (0m, new Dictionary<YearMonth, decimal>());
        foreach (var bill in ledger.Bills)
        {
            paid += ItemsOf(bill)
                .Where(item => item.Kind != ItemKind.Waiver)
                .Sum(item =>
                    !IsPart(item) ? item.Amount
                    : conguagli.Remove(item.Text.Split(',')[0], out var whole) ? whole
                    : 0
                );
            foreach (
                var (month, version) in bill
                    .Months.Concat(bill.Recalculated.Select(again => new ShownMonth(again.Month, again.ToVersion)))
                    .Where(each => OnPlan(each.Month))
            )
            {
                costs[month] = GrossOf(ledger.CostOf(month, version), canoneInside);
            }

            // A bill with no instalment leaves nothing in it.
            if (bill.Kind != BillKind.CreditNote)
            {
                Assert.Equal(paid - costs.Values.Sum(), bill.Cushion ?? 0);
            }
        }

        static bool IsPart(PlanItem item) => item.Text.Contains(", part ", StringComparison.Ordinal);
    }

    public void AllThatIsBilledIs(Dictionary<YearMonth, MonthCost> fresh)
    {
        var waived = -Items.Where(item => item.Kind == ItemKind.Waiver).Sum(item => item.Amount);
        Assert.Equal(
            fresh.Where(month => OnPlan(month.Key)).Sum(month => GrossOf(month.Value, canoneInside)) - waived,
            Items.Sum(item => item.Amount)
        );

        // Off a plan, VAT is rounded once on each bill and once in each month's gross cost, at each of up to two rates.
        var offPlan = ledger.Bills.Sum(bill =>
            bill.Months.Count(month => !OnPlan(month.Month)) + bill.Recalculated.Count(again => !OnPlan(again.Month))
        );
        var billed = ledger.Bills.Sum(bill =>
            bill.Total
            + bill.Canone
            - WithVat(BonusOn(bill).Concat(ledger.LinesOf(bill).Where(line => line.Section == Section.Other)))
        );
        Assert.InRange(
            billed - (fresh.Values.Sum(month => GrossOf(month, withCanone: true)) - waived),
            -0.02m * offPlan,
            0.02m * offPlan
        );
        Assert.Equal(
            fresh.Values.SelectMany(Bonus).Sum(line => line.Amount),
            ledger.Bills.SelectMany(BonusOn).Sum(line => line.Amount)
        );
    }

    private static IEnumerable<PlanItem> ItemsOf(Bill bill) => bill.Plan?.Items ?? [];

    private static IEnumerable<Line> Bonus(MonthCost cost) => cost.Lines.Where(line => line.Section == Section.Bonus);

    private static decimal GrossOf(MonthCost cost, bool withCanone) =>
        WithVat(
            cost.Lines.Where(line => line.Section != Section.Bonus && (withCanone || line.Section != Section.Canone))
        );

    private static decimal WithVat(IEnumerable<Line> lines) =>
        lines
            .GroupBy(line => line.VatRate ?? 0, line => line.Amount)
            .Sum(rate => rate.Sum() + Arithmetic.HalfAway(rate.Sum() * rate.Key, 2));

    private bool OnPlan(YearMonth month) => ledger.Account.Plan?.Covers(month) == true;

    private IEnumerable<Line> BonusOn(Bill bill) =>
        bill
            .Months.SelectMany(month => Bonus(ledger.CostOf(month.Month, month.Version)))
            .Concat(
                bill.Recalculated.SelectMany(again =>
                    Bonus(ledger.CostOf(again.Month, again.ToVersion))
                        .Concat(
                            Bonus(ledger.CostOf(again.Month, again.FromVersion))
                                .Select(line => line with { Amount = -line.Amount })
                        )
                )
            );
}
