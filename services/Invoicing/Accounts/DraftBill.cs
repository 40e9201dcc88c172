using Billing.Invoicing.Bills;
using Billing.Platform.Storage;
using Billing.Pricing.Bills;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Accounts;

/// <summary>
/// The next bill that a run finds due on one account: the months that it can show now, and what the rest waits for.
/// </summary>
/// <param name="NewMonths">The months that it shows for the first time.</param>
/// <param name="ChangedMonths">Billed months that have been rated again since.</param>
/// <param name="Unrated">The months, due or billed, that have no rating for the days that the contract now has.</param>
internal sealed record DraftBill(
    Account Account,
    BillKind Kind,
    IReadOnlyList<AccountMonth> NewMonths,
    IReadOnlyList<AccountMonth> ChangedMonths,
    IReadOnlyList<YearMonth> Unrated,
    IReadOnlyList<string> WaitsFor
)
{
    /// <summary>The month whose instalment it charges in advance.</summary>
    public YearMonth? InstalmentMonth { get; init; }

    /// <summary>False if everything due waits.</summary>
    public bool CanIssue => NewMonths.Count > 0 || WaitsFor.Count == 0;

    /// <summary>The months that it shows for the first time, and then those that it recalculates.</summary>
    public IEnumerable<AccountMonth> AllMonths => NewMonths.Concat(ChangedMonths);

    /// <summary>Changes whenever a month or an entered item of the bill does.</summary>
    public string Key
    {
        get
        {
            var months = AllMonths.Select(month => $"{month.Month.Iso()}#{month.RequiredRated.Version}");
            var reversals = Account.ItemsToReverse.Select(takenBack => $"-{takenBack.Item.Id}");
            var items = Account.UnbilledItems.Select(item => item.Id).Concat(reversals);
            return Fingerprint.Compute(string.Join(' ', months.Concat(items).Append(InstalmentMonth?.Iso())));
        }
    }

    /// <returns>Null if nothing is due.</returns>
    public static DraftBill? FindDue(Account account, LocalDate runDay, IReadOnlyDictionary<OfferRef, Offer> offers) =>
        account is { Supply: { Withdrawn: false } supply, IsCredited: false }
            ? new DueBillFinder(account, supply, runDay, offers).Find()
            : null;

    /// <summary>A month as the bills will have shown it once this one is issued. Null if they will not have.</summary>
    public MonthTotals? TotalsOnceIssued(YearMonth month)
    {
        var onThisBill = AllMonths.FirstOrDefault(shown => shown.Month == month)?.Rated;
        var rating = onThisBill ?? Account.Months.FirstOrDefault(known => known.Month == month)?.Billed;
        return rating?.Totals;
    }
}
