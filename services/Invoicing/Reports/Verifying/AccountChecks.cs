using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Platform.Verifying;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>An account against its events, and its months and cushion against its bills.</summary>
internal static class AccountChecks
{
    public static void Inspect(SupplyRecords records, Findings found)
    {
        var (account, name) = (records.Account, records.Chronicle.Name);
        var (folded, cushions) = (new Account(account.Id), new Dictionary<string, decimal>());
        foreach (var happened in records.Chronicle.Events.Cast<IAccountEvent>())
        {
            folded = folded.Apply(happened);
            if (happened is BillIssued({ Cushion: not null } bill))
            {
                cushions[bill.Id] = CushionOf(folded);
            }
        }

        found.Note(
            StoreChecks.Events,
            name,
            Discrepancy.Between(account, folded, "its events"),
            Discrepancy.Between("the count of its sagas", records.PlanYears, folded.PlanYears, "its events")
        );
        foreach (var month in account.Months)
        {
            found.Note("months", $"{name}/{month.Month.Iso()}", MonthProblems(records, month));
        }

        if (account.Plan is { } ledger)
        {
            found.Note(
                "cushions",
                name,
                records
                    .Bills.Where(bill => cushions.ContainsKey(bill.Id))
                    .Select(bill =>
                        Discrepancy.Between(
                            $"the cushion on the bill {bill.Number}",
                            bill.Cushion ?? 0,
                            cushions[bill.Id],
                            "the moves and months up to it"
                        )
                    )
                    .Prepend(
                        Discrepancy.Between(
                            "the sum of the cushion's moves",
                            ledger.Moves.Sum(move => move.Amount),
                            Asked(records, ledger),
                            "the bills and the parts still to be billed"
                        )
                    )
            );
        }
    }

    private static decimal CushionOf(Account account) =>
        account.Plan!.Moves.Sum(move => move.Amount)
        - account
            .Months.Where(month => month.Billed is not null && account.Plan.Covers(month.Month))
            .Sum(month => account.Plan.GrossOf(month.Billed!.Totals));

    /// <summary>
    /// Every move is asked for on a bill, now or later, or came from another system. A waiver forgives a settlement,
    /// and moves nothing.
    /// </summary>
    private static decimal Asked(SupplyRecords records, PlanLedger ledger)
    {
        return records.Bills.Sum(bill => SupplyRecords.SignOf(bill) * Sum(bill.Plan?.Items ?? []))
            + Sum(ledger.Scheduled)
            + (ledger.Moves.Any(move => move.Kind == ItemKind.TakenOver) ? records.Account.Takeover?.Cushion ?? 0 : 0);

        static decimal Sum(IEnumerable<PlanItem> items) =>
            items.Where(item => item.Kind != ItemKind.Waiver).Sum(item => item.Amount);
    }

    /// <summary>
    /// The bills must add up to the version that was last billed. A later version is a recalculation still to come, and
    /// no fault.
    /// </summary>
    private static IEnumerable<string?> MonthProblems(SupplyRecords records, AccountMonth month)
    {
        var shown = records
            .Bills.SelectMany(
                bill => bill.Months.Where(each => each.Month == month.Month),
                (bill, each) => (Sign: SupplyRecords.SignOf(bill), Cost: records.CostOf(each.Month, each.Version))
            )
            .Where(each => each.Cost is not null)
            .Select(each => (each.Sign, Totals: MonthTotals.Of(each.Cost!)))
            .ToList();
        var again = records
            .Bills.SelectMany(bill => bill.Recalculated)
            .Where(each => each.Month == month.Month)
            .ToList();
        var taxable = shown
            .SelectMany(each => each.Totals.Taxable, (each, item) => item with { Amount = each.Sign * item.Amount })
            .Concat(again.SelectMany(each => each.Taxable))
            .ToList();
        var rated = month.Billed?.Totals;
        var source = month.Billed is null ? "its account" : $"version {month.Billed.Version} of its rating";
        foreach (var rate in taxable.Concat(rated?.Taxable ?? []).Select(item => item.VatRate).Distinct())
        {
            yield return Discrepancy.Between(
                $"the sum billed at the VAT rate {rate}",
                At(taxable),
                At(rated?.Taxable ?? []),
                source
            );

            decimal At(IEnumerable<Charged> items) =>
                items.Where(item => item.VatRate == rate).Sum(item => item.Amount);
        }

        yield return Discrepancy.Between(
            "the canone billed",
            shown.Sum(each => each.Sign * each.Totals.Canone) + again.Sum(each => each.Canone),
            rated?.Canone ?? 0,
            source
        );
        yield return Discrepancy.Between(
            "the kWh billed",
            shown.Sum(each => each.Sign * each.Totals.Kwh) + again.Sum(each => each.Kwh),
            rated?.Kwh ?? 0,
            source
        );
        if (month.Rated is { } latest && latest.Version != month.Billed?.Version)
        {
            yield return records.CostOf(month.Month, latest.Version) is { } cost
                ? Discrepancy.Between(latest.Totals, MonthTotals.Of(cost), $"the lines of version {latest.Version}")
                : $"the lines of version {latest.Version} are missing";
        }
    }
}
