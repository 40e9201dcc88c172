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
            NextOfferFrom = FindNextOfferStart(supply, terms),
            KnowsNextOffer = true,
            TakenOver = account.Takeover is not null,
            CreditIsSetOff = bill.CreditLeft > 0 && debts.Any(debt => debt.TakesCredit),
            SetOffs = account.SetOffs.Count > 0 ? account.SetOffs : null,
        };
    }

    /// <summary>
    /// The facts for a bill's cancellation and its replacement. What was billed stays, and the rest is as it is today.
    /// </summary>
    /// <param name="debts">All the supply's, the paid ones too.</param>
    public static BillFacts UpdateFacts(
        BillFacts original,
        Bill cancelled,
        Account account,
        IReadOnlyList<Debt> debts,
        LocalDate today
    )
    {
        var supply = account.RequiredSupply;
        var ownDebt = debts.FirstOrDefault(debt => debt.Id == cancelled.DebtId);
        var paid = ownDebt?.Paid ?? 0;
        var isPaidInPartsByTransfer = ownDebt is { AllowsDebit: false };
        return original with
        {
            Terms = original.Terms with
            {
                Payment = isPaidInPartsByTransfer ? Payment.Transfer : account.PaysBy(today),
            },
            SupplyEnd = supply.End,
            Unpaid = ListUnpaid(debts.Where(debt => debt.Id != cancelled.DebtId), today),
            Delivery = supply.TermsOn(today).Delivery,
            NextOfferFrom = FindNextOfferStart(supply, original.Terms),
            KnowsNextOffer = true,
            PaidBefore = paid > 0 ? paid : null,
        };
    }

    /// <summary>The facts of a bill whose last day has other terms than was thought.</summary>
    public static BillFacts WithTerms(BillFacts facts, Terms terms, Account account) =>
        facts with
        {
            Terms = terms with { Payment = facts.Terms.Payment },
            OfferSince = FindOfferStart(account, account.RequiredSupply, terms),
            NextOfferFrom = FindNextOfferStart(account.RequiredSupply, terms),
        };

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

        // A bill that is issued anew has the history of the one that it replaces, and may bill later ratings.
        var shownFacts = bill.Original is null ? facts : facts with { History = [.. facts.History.Select(AsBilled)] };
        return new BillDocumentData(withLines, shownFacts, offer, [.. monthCosts], issuer);

        MonthUse AsBilled(MonthUse use) =>
            bill.Months.FirstOrDefault(shown => shown.Month == use.Month) is { } billed
                ? ToMonthUse(new BilledMonth(use.Month, use.Days, MonthTotals.Of(FindCost(use.Month, billed.Version))))
                : use;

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
        if (start == supply.FirstDay && account.Takeover?.TermsFrom is { } startBeforeTakeover)
        {
            return startBeforeTakeover;
        }

        return start;
    }

    /// <returns>Null if no other offer follows these terms, or the supply ends first.</returns>
    private static LocalDate? FindNextOfferStart(Supply supply, Terms terms)
    {
        var next = supply.Terms.FirstOrDefault(later => later.From > terms.From && later.Offer != terms.Offer);
        var supplyEndsFirst = supply.End < next?.From;
        return supplyEndsFirst ? null : next?.From;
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
        var overdue = debts.Where(debt => !debt.ByDebit && debt.OverdueOn(day) > 0);
        return [.. overdue.Select(debt => new UnpaidBill(debt.Number, debt.Issued, debt.DueDate, debt.Claim))];
    }

    private readonly record struct BilledMonth(YearMonth Month, DayRange Days, MonthTotals Totals);
}
