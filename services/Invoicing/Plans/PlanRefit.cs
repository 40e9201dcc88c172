using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Plans.Sagas;

namespace Billing.Invoicing.Plans;

/// <summary>
/// Fits a plan to offers that have been corrected. One of the same kind runs on. Any other stops with its last
/// instalment, and either the right offer's plan follows and takes over the cushion, or the next bill settles that.
/// </summary>
/// <param name="hasPlan">Whether the corrected offers have a plan. If so, <paramref name="years"/> has it.</param>
internal sealed class PlanRefit(PlanYears years, bool hasPlan)
{
    private TrackedAccount Tracked => years.Tracked;

    private Account Account => years.Account;

    private Terms Signed => Account.RequiredSupply.Terms[0];

    public static bool IsNeeded(Supply before, Supply after) =>
        before.Terms[0].Option != after.Terms[0].Option || !OffersOf(before).SequenceEqual(OffersOf(after));

    /// <param name="signedBefore">The terms of the first day, before this revision.</param>
    /// <returns>What to record once the signing has been heard again. Null if the plan is left as it was.</returns>
    public async Task<PlanSetAside?> Make(Terms signedBefore)
    {
        if (Account.SetAside is { } earlier)
        {
            await PutBack(earlier);
            signedBefore = earlier.Signed;
        }

        var isOnPlan = Account.Plan?.Latest is { Last: null };
        var wantsPlan = signedBefore.Option == Signed.Option ? isOnPlan : Signed.Option == PaymentOption.Instalment;
        if (wantsPlan == isOnPlan && Tracked.OpenYears.All(saga => Fits(saga, signedBefore.Offer)))
        {
            return null;
        }

        var setAside = new PlanSetAside(signedBefore, Account.Plan, [.. Tracked.OpenYears]);
        await years.RaiseOnAll(new Ended("the supply's offer was corrected"));
        if (Account is { LastBill: null, Plan: null or { Moves.Count: 0 } })
        {
            // The signing opens the right plan, if there is one.
            Tracked.Record(new SigningUndone());
            return setAside;
        }

        var firstFreeMonth = StopWithLastInstalment();
        if (wantsPlan && hasPlan)
        {
            await Join(firstFreeMonth);
        }

        return setAside;
    }

    private static IEnumerable<OfferRef> OffersOf(Supply supply) =>
        supply.Terms.Select(terms => terms.Offer).Distinct();

    /// <summary>A year that has no instalment yet would be quoted on the offer that was wrong.</summary>
    private bool Fits(PlanYearSaga saga, OfferRef offerBefore)
    {
        var hasRightQuote = saga.Year.Basis is not null || offerBefore == Signed.Offer;
        return hasPlan && saga.Kind == years.Plan.Kind && hasRightQuote;
    }

    /// <summary>Nothing has been billed since the last correction, so this one starts from where that did.</summary>
    private async Task PutBack(PlanSetAside earlier)
    {
        await years.RaiseOnAll(new Ended("the supply's offer was corrected"));
        Tracked.Record(new PlanPutBack());
        foreach (var saga in earlier.Years)
        {
            years.PutBack(saga, "the offer was corrected again before any bill, so the year runs on");
        }
    }

    /// <returns>The first month that is neither billed nor a plan's.</returns>
    private YearMonth StopWithLastInstalment()
    {
        var lastBilled = Account.Months.LastOrDefault(month => month.Billed is not null)?.Month;
        var lastInstalment = Account.Plan?.LastInstalment?.Month;
        var stint = Account.Plan?.Latest;
        YearMonth?[] taken =
        [
            Account.RequiredSupply.FirstDay.ToYearMonth().PlusMonths(-1),
            stint?.First.PlusMonths(-1),
            lastBilled,
            lastInstalment,
        ];
        var lastTaken = taken.OfType<YearMonth>().Max();
        if (stint is not null && stint.Covers(lastTaken.PlusMonths(1)))
        {
            Tracked.Record(new PlanLeft(lastTaken, AskedOn: null));
        }

        return lastTaken.PlusMonths(1);
    }

    private async Task Join(YearMonth first)
    {
        var supply = Account.RequiredSupply;
        Tracked.Record(new PlanJoined(first, years.Plan.IncludesCanone, AskedOn: null));
        var quote = new OpeningQuote(years.Today, supply.TermsOn(first.OnDayOfMonth(1)));
        await years.Open(new PlanYearState(first) { Opening = quote });
    }
}
