using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Issuing;
using Billing.Invoicing.Issuing.Items;
using Billing.Invoicing.Reports.Books;
using Billing.Platform.DryRuns;
using Billing.Pricing;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Reports.DryRuns;

/// <summary>Where a supply's money stands. A dry run's effect is the difference between two of these.</summary>
internal sealed record Standing(Account Account)
{
    /// <summary>What its coming bills will carry beside their months.</summary>
    public IReadOnlyList<BillItem> Items { get; init; } = [];

    public IReadOnlyList<StatementEntry> Entries { get; init; } = [];

    /// <summary>The total of the bill that a run would issue today.</summary>
    public decimal? NextBill { get; init; }

    public IReadOnlyList<string> PlanSteps { get; init; } = [];

    private decimal Balance => Round.Cents(Entries.Sum(entry => entry.Amount));

    /// <summary>Whether or not a bill is due yet. A supply that has an end is taken to get its closing bill.</summary>
    public static IReadOnlyList<BillItem> ListComingItems(Account account, IssuingContext context)
    {
        var supply = account.RequiredSupply;
        if (supply.Withdrawn)
        {
            return [];
        }

        var kind = supply.End is null ? BillKind.Periodic : BillKind.Closing;
        var draft = new DraftBill(account, kind, NewMonths: [], [.. account.ChangedMonths], Unrated: [], WaitsFor: []);
        return OneOffItems.Collect(draft, context).Items;
    }

    public SupplyEffect CompareWith(Standing before) =>
        new(Account.RequiredSupply.Id, Account.RequiredCustomer.Name)
        {
            Months = CompareMonths(before.Account),
            Items = CompareItems(before.Items),
            Entries = ListNewEntries(before.Entries),
            BalanceBefore = before.Balance,
            BalanceAfter = Balance,
            NextBillBefore = before.NextBill,
            NextBillAfter = NextBill,
            PlanSteps = [.. PlanSteps.Except(before.PlanSteps)],
        };

    private static decimal SumBeforeVat(IEnumerable<Charged> charges) =>
        Round.Cents(charges.Sum(charge => charge.Amount));

    private static decimal SumWithVat(IEnumerable<Charged> charges) =>
        Round.Cents(charges.Sum(charge => charge.Gross()));

    /// <summary>A voiding, or its taking back, bills no month again: its documents are among the entries.</summary>
    private List<MonthEffect> CompareMonths(Account before)
    {
        if (Account.IsCredited || before.IsCredited)
        {
            return [];
        }

        return [.. Account.Months.Select(month => CompareMonth(month, before)).OfType<MonthEffect>()];
    }

    /// <returns>Null if it keeps its figures, and waits for nothing new.</returns>
    private MonthEffect? CompareMonth(AccountMonth month, Account accountBefore)
    {
        var monthBefore = accountBefore.Months.FirstOrDefault(known => known.Month == month.Month);
        var before = monthBefore?.Rated?.Totals;
        var after = month.Rated?.Totals;
        var taxable = Charged.Less(after?.Taxable ?? [], before?.Taxable ?? []);
        var canone = (after?.Canone ?? 0) - (before?.Canone ?? 0);
        var kwh = (after?.Kwh ?? 0) - (before?.Kwh ?? 0);
        var keepsItsFigures = taxable.Count == 0 && canone == 0 && kwh == 0;
        if (keepsItsFigures && !month.WaitsFor.Except(monthBefore?.WaitsFor ?? []).Any())
        {
            return null;
        }

        var isBilled = month.Billed is not null;
        return new MonthEffect(month.Month, isBilled, kwh, SumBeforeVat(taxable), SumWithVat(taxable) + canone)
        {
            Recalculation = isBilled ? SumBeforeVat(month.Difference().Taxable) : null,
            OnPlan = Account.IsOnPlan(month.Month),
            WaitsFor = month.WaitsFor,
        };
    }

    private List<ItemEffect> CompareItems(IReadOnlyList<BillItem> before)
    {
        var takenOff = before.Select(item => item with { Amount = -item.Amount });
        List<ItemEffect> changed = [];
        foreach (var same in Items.Concat(takenOff).GroupBy(item => (item.Id, item.Kind)))
        {
            var change = Charged.ByRate(same.Select(item => new Charged(item.Amount, item.VatRate)));
            if (change.Any(charge => charge.Amount != 0))
            {
                changed.Add(
                    new ItemEffect(same.Key.Kind, same.First().Reason, SumBeforeVat(change), SumWithVat(change))
                );
            }
        }

        return changed;
    }

    /// <summary>A new entry moves the running balance of all later ones, so that is left out of the match.</summary>
    private List<EntryEffect> ListNewEntries(IReadOnlyList<StatementEntry> before)
    {
        var unmatched = before.Select(entry => entry with { Balance = 0 }).ToList();
        List<EntryEffect> added = [];
        foreach (var entry in Entries)
        {
            if (!unmatched.Remove(entry with { Balance = 0 }))
            {
                added.Add(new EntryEffect(entry.Kind.Word(), entry.Amount));
            }
        }

        return added;
    }
}
