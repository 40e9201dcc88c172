using Billing.Invoicing.Accounts;
using Billing.Pricing.Bills;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Bills;

/// <summary>What a run finds due on one account: the part that can be billed now, and what the rest waits for.</summary>
/// <param name="New">The months of the whole periods that are ready, from the oldest on.</param>
/// <param name="Changed">Billed months that have been rated again since.</param>
internal sealed record Draft(
    Account Account, BillKind Kind, IReadOnlyList<AccountMonth> New, IReadOnlyList<AccountMonth> Changed, IReadOnlyList<YearMonth> Unrated, IReadOnlyList<string> WaitsFor)
{
    /// <summary>False if everything due waits.</summary>
    public bool CanIssue => New.Count > 0 || WaitsFor.Count == 0;

    /// <summary>Changes whenever a figure of the bill would.</summary>
    public string Key => Platform.Storage.Fingerprint.Of(string.Join(' ', New.Concat(Changed).Select(month => $"{month.Month.Iso()}#{month.Rated!.Version}")));

    /// <returns>Null if nothing is due.</returns>
    public static Draft? Of(Account account, LocalDate runDay, IReadOnlyDictionary<OfferRef, Offer> offers)
    {
        if (account.Supply is not { } supply)
        {
            return null;
        }

        if (supply.Terms.FirstOrDefault(terms => !offers.ContainsKey(terms.Offer)) is { Offer: var unknown })
        {
            return new Draft(account, BillKind.Periodic, [], [], [], [$"version {unknown.Version} of the offer {unknown.Id}"]);
        }

        var periods = BillingPeriods.Due(supply, account.BilledThrough, runDay, month => offers[supply.TermsOn(month.OnDayOfMonth(1)).Offer].Billing.EveryMonths);
        var billed = account.Months.Where(month => month.Billed is not null).ToList();
        var changed = billed.FindAll(month => month.Rated!.Version != month.Billed!.Version);

        // While the supply runs, a recalculation waits for the next bill. After its closing bill there is no next, so it gets its own.
        var ended = supply.End < runDay;
        if (periods.Count == 0 && !(ended && (account.ClosedAt != supply.End || changed.Exists(MovesMoney))))
        {
            return null;
        }

        var due = periods.SelectMany(period => period).ToList();
        List<YearMonth> unrated = [.. billed.Select(month => month.Month).Concat(due).Where(month => account.Current(month) is null)];
        List<string> waitsFor = [.. unrated.Select(month => $"the consumption of {month.Iso()}").Concat(due.SelectMany(month => account.Current(month)?.WaitsFor ?? [])).Distinct()];
        var ready = periods.TakeWhile(period => period.TrueForAll(month => account.Current(month) is { WaitsFor.Count: 0 })).SelectMany(period => period, (_, month) => account.Current(month)!);
        return new Draft(account, ended && waitsFor.Count == 0 ? BillKind.Closing : BillKind.Periodic, [.. ready], changed, unrated, waitsFor);
    }

    public BillAmounts Amounts() => BillAmounts.Of([.. New.Select(month => month.Rated!.Totals)], [.. Changed.Select(DifferenceOf)], [], Account.Credit);

    /// <summary>The ratings that <see cref="ToBill"/> must compare to give its reasons.</summary>
    public IEnumerable<string> CostIds() => Changed.SelectMany(month => new[] { CostId(month, month.Billed!), CostId(month, month.Rated!) });

    public Bill ToBill(LocalDate issued, IReadOnlyDictionary<OfferRef, Offer> offers, IReadOnlyDictionary<string, CostCopy> costs)
    {
        var supply = Account.Supply!;
        var days = New.Count == 0 ? (DayRange?)null : new DayRange(New[0].Days!.Value.From, New[^1].Days!.Value.To);
        var offer = supply.TermsOn(days?.To ?? supply.End ?? issued).Offer;
        return new Bill(Amounts())
        {
            Issued = issued,
            DueDate = issued.PlusDays(offers[offer].Billing.DueDays),
            Kind = Kind,
            Supply = supply.Id,
            Customer = Account.Customer!,
            Offer = offer,
            Days = days,
            Months = [.. New.Select(month => new ShownMonth(month.Month, month.Rated!.Version))],
            Recalculated = [.. Changed.Select(month => new Recalculation(
                month.Month, month.Billed!.Version, month.Rated!.Version, DifferenceOf(month).Taxable, DifferenceOf(month).Canone,
                Reasons.Between(costs[CostId(month, month.Billed)].Cost, costs[CostId(month, month.Rated)].Cost)))],
        };
    }

    private static Difference DifferenceOf(AccountMonth month) => month.Rated!.Totals.Less(month.Billed!.Totals);

    private static bool MovesMoney(AccountMonth month) => DifferenceOf(month) is { Taxable.Count: > 0 } or { Canone: not 0 };

    private string CostId(AccountMonth month, Rating rating) => CostCopy.IdOf(Account.Supply!.Id, month.Month, rating.Version);
}
