using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Pricing;
using Billing.Pricing.Bills;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Documents;

/// <summary>
/// Gathers what a bill's documents show. The facts are collected when the bill is issued, and stored. The rest never
/// changes, so it is joined to them whenever a document is checked or produced.
/// </summary>
internal static class BillDocumentBuilder
{
    private const int MonthsOfHistory = 18;

    /// <param name="shown">A month as the bills will have shown it, with this one.</param>
    public static BillFacts CollectFacts(
        Bill bill,
        Account account,
        Func<YearMonth, MonthTotals?> shown,
        IEnumerable<Debt> debts
    )
    {
        var supply = account.RequiredSupply;
        var lastDayBilled = bill.Days?.To ?? supply.End ?? bill.Issued;
        var terms = supply.TermsOn(lastDayBilled);
        return new BillFacts(
            Terms: terms with
            {
                Payment = account.PaysBy(bill.Issued),
            },
            SupplyEnd: supply.End,
            OfferSince: FindOfferStart(account, supply, terms),
            History: [.. ListShownMonths(account, shown).TakeLast(MonthsOfHistory).Select(ToMonthUse)],
            Unpaid: ListUnpaid(debts, bill.Issued)
        )
        {
            Delivery = supply.TermsOn(bill.Issued).Delivery,
        };
    }

    public static BillDocumentData Build(
        Bill bill,
        BillFacts facts,
        IReadOnlyDictionary<OfferRef, Offer> offers,
        IReadOnlyDictionary<string, CostCopy> costs,
        Issuer issuer
    )
    {
        var withLines = bill with { Lines = [.. BillLines.Build(bill, FindCost)] };
        var offer = offers[bill.Offer];
        var monthCosts = bill.Months.Select(month => FindCost(month.Month, month.Version));
        return new BillDocumentData(withLines, facts, offer, [.. monthCosts], issuer);

        MonthCost FindCost(YearMonth month, int version) => costs[CostCopy.IdOf(bill.Supply, month, version)].Cost;
    }

    /// <summary>
    /// The first day of the unbroken time on these terms' offer. For a supply that was taken over from another system,
    /// it may be before the supply's start here.
    /// </summary>
    private static LocalDate FindOfferStart(Account account, Supply supply, Terms terms)
    {
        var backwards = supply.Terms.Reverse().SkipWhile(later => later.From != terms.From);
        var start = backwards.TakeWhile(earlier => earlier.Offer == terms.Offer).Last().From;
        if (start == supply.Id.Start && account.Takeover?.TermsFrom is { } startBeforeTakeover)
        {
            return startBeforeTakeover;
        }

        return start;
    }

    private static IEnumerable<BilledMonth> ListShownMonths(Account account, Func<YearMonth, MonthTotals?> shown)
    {
        foreach (var month in account.Months)
        {
            if (month.Days is { } days && shown(month.Month) is { } totals)
            {
                yield return new BilledMonth(month.Month, days, totals);
            }
        }
    }

    private static MonthUse ToMonthUse(BilledMonth billed)
    {
        var (month, days, totals) = billed;
        return new MonthUse(month, days, totals.Wh, Estimated: totals.EstimatedKwh > 0, totals.PeakKw, totals.Gross());
    }

    private static IReadOnlyList<UnpaidBill> ListUnpaid(IEnumerable<Debt> debts, LocalDate day)
    {
        var overdue = debts.Where(debt => debt is { Claim: > 0, ByDebit: false } && debt.DueDate < day);
        return [.. overdue.Select(debt => new UnpaidBill(debt.Number, debt.Issued, debt.DueDate, debt.Claim))];
    }

    private readonly record struct BilledMonth(YearMonth Month, DayRange Days, MonthTotals Totals);
}
