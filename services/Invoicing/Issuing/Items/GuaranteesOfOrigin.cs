using System.Globalization;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Pricing;

namespace Billing.Invoicing.Issuing.Items;

/// <summary>
/// Some offers pass on, once a year is over, what its guarantees of origin cost above a threshold. A bill carries what
/// each past year comes to now, less what was billed of it. So a corrected reading, price or waiver puts it right.
/// </summary>
internal static class GuaranteesOfOrigin
{
    private const string IdPrefix = "guarantees-";

    public static IEnumerable<BillItem> ItemsFor(DraftBill draft, IssuingContext context)
    {
        var supply = draft.Account.RequiredSupply;
        var pastYears = new DayRange(supply.FirstDay, LastDayOf(context.Today.Year - 1));
        var covered = pastYears
            .EachMonth()
            .Where(month => context.Offers[TermsAtEndOf(month, supply).Offer].Guarantees is not null);
        var coveredByYear = covered.ToLookup(month => month.Year);
        var owed = coveredByYear.Select(months => ItemForYear(months.Key, [.. months], draft, context));
        var givenBack = ListBilledYears(draft.Account)
            .Where(year => !coveredByYear.Contains(year))
            .Select(year => GiveBack(year, draft.Account));
        return owed.Concat(givenBack).OfType<BillItem>();
    }

    /// <summary>
    /// A closed supply has no next bill, so guarantees that were billed and are no longer owed get one of their own.
    /// </summary>
    public static DraftBill? CreditAfterClosing(Account account, IssuingContext context)
    {
        var isClosed = account.ClosedAt is { } closedAt && closedAt == account.RequiredSupply.End;
        if (!isClosed)
        {
            return null;
        }

        var draft = new DraftBill(
            account,
            BillKind.Closing,
            NewMonths: [],
            ChangedMonths: [],
            Unrated: [],
            WaitsFor: []
        );
        return ItemsFor(draft, context).Any(item => item.Amount < 0) ? draft : null;
    }

    /// <param name="months">Those of the year whose offer passes the cost on. The last one's terms apply.</param>
    /// <returns>Null if nothing is owed either way, or the year's consumption or price is not known yet.</returns>
    private static BillItem? ItemForYear(int year, List<YearMonth> months, DraftBill draft, IssuingContext context)
    {
        var account = draft.Account;
        var supply = account.RequiredSupply;
        var terms = TermsAtEndOf(months[^1], supply);
        if (context.Offers[terms.Offer].Guarantees is not { } rule || MeasuredKwh(months, draft) is not { } measuredKwh)
        {
            return null;
        }

        if (FindAuctionPrice(year, terms, context) is not { } price)
        {
            return null;
        }

        var isWaived = account.Waivers.Contains(new Waiver(OneOffKind.Guarantees, year));
        var kwh = isWaived ? 0 : measuredKwh;
        var billed = account.SumBilled(IdFor(year));
        var amount = Round.Cents(kwh * Math.Max(0, price.Value.Value - rule.Threshold)) - billed;

        // After the offer's last month for the charge, only a credit is still made.
        var isDue = amount < 0 || (amount > 0 && context.Today.ToYearMonth() <= new YearMonth(year + 1, rule.ByMonth));
        if (!isDue)
        {
            return null;
        }

        return new BillItem(
            IdFor(year),
            OneOffKind.Guarantees,
            ReasonFor(year),
            amount,
            VatRate: null,
            Formula: "round(actual_kwh * max(0, GO_AUCTION - threshold), 2) - billed",
            Inputs:
            [
                new Input("actual_kwh", kwh, InputKind.Consumption, $"supplies/{supply.Id}/months"),
                new Input("GO_AUCTION", price.Value.Value, InputKind.Rate, price.Source),
                new Input("threshold", rule.Threshold, InputKind.Contract, Sources.Offer(terms.Offer)),
                ToInput(billed, supply),
            ]
        );
    }

    /// <summary>For a year that a corrected offer or first day has left with no month to charge.</summary>
    /// <returns>Null if nothing of it stands billed.</returns>
    private static BillItem? GiveBack(int year, Account account)
    {
        var billed = account.SumBilled(IdFor(year));
        if (billed == 0)
        {
            return null;
        }

        return new BillItem(
            IdFor(year),
            OneOffKind.Guarantees,
            ReasonFor(year),
            -billed,
            VatRate: null,
            Formula: "-billed",
            Inputs: [ToInput(billed, account.RequiredSupply)]
        );
    }

    private static IEnumerable<int> ListBilledYears(Account account) =>
        account
            .BilledItems.Where(item => item.Id.StartsWith(IdPrefix, StringComparison.Ordinal))
            .Select(item => int.Parse(item.Id[IdPrefix.Length..], CultureInfo.InvariantCulture))
            .Distinct();

    private static string IdFor(int year) => $"{IdPrefix}{year}";

    private static string ReasonFor(int year) => $"guarantees of origin for {year}";

    private static Input ToInput(decimal billed, Supply supply) =>
        new("billed", billed, InputKind.Amount, $"bills?pod={supply.Id.Pod}");

    /// <returns>Null if one of the months will still be unbilled after this bill.</returns>
    private static decimal? MeasuredKwh(List<YearMonth> months, DraftBill draft)
    {
        var kwh = 0m;
        foreach (var month in months.Where(month => draft.Account.RequiredSupply.DaysIn(month) is not null))
        {
            if (draft.TotalsOnceIssued(month) is not { } totals)
            {
                return null;
            }

            kwh += totals.Kwh - totals.EstimatedKwh;
        }

        return kwh;
    }

    private static Sourced<Rate>? FindAuctionPrice(int year, Terms terms, IssuingContext context)
    {
        var lastDay = LastDayOf(year);
        return context.Rates.Find("GO_AUCTION", Quota.Energy, terms, new DayRange(lastDay, lastDay))[0].Rate;
    }

    private static Terms TermsAtEndOf(YearMonth month, Supply supply) => supply.TermsOn(DayRange.Of(month).To);

    private static LocalDate LastDayOf(int year) => new(year, 12, 31);
}
