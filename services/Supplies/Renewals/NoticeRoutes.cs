using System.ComponentModel;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using Billing.Supplies.Listings;
using Billing.Supplies.Offers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Renewals;

/// <param name="Offer">Left out, it is the latest version of each supply's own.</param>
/// <param name="From">
/// Left out, it is each supply's renewal or, if it is too late for that, the first 1st that the notice allows.
/// </param>
/// <param name="Replace">Needed where other terms are announced for the same day.</param>
internal sealed record GiveNotices(
    IReadOnlyList<SupplyId> Supplies,
    string? Offer = null,
    LocalDate? From = null,
    bool Replace = false
);

/// <param name="Notice">Null if it was refused.</param>
internal sealed record NoticeResult(SupplyId Id, NoticeGiven? Notice, IReadOnlyList<string> Causes)
{
    /// <summary>Why the new offer is not meant for this supply. The notice is given all the same.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

internal sealed record NoticesGiven(IReadOnlyList<NoticeResult> Results)
{
    /// <summary>How many supplies have the notice.</summary>
    public int Given { get; init; } = Results.Count(result => result.Notice is not null);

    public int Refused { get; init; } = Results.Count(result => result.Notice is null);

    /// <summary>How many of those that have it the new offer is not meant for.</summary>
    public int Warned { get; init; } = Results.Count(result => result.Warnings.Count > 0);
}

internal static class NoticeRoutes
{
    public static void MapNotices(this IEndpointRouteBuilder api)
    {
        var notices = api.MapGroup("/notices").WithTags("Renewals");

        notices
            .MapGet("/due", ListDue)
            .WithSummary(
                "The supplies whose new terms must be announced by a day, if they are to start when the old ones end"
            );
        notices
            .MapPost("", Give)
            .WithSummary(
                "Gives notices of new terms, dated today. Each supply gets a result of its own, "
                    + "and sending one again changes nothing"
            );
    }

    private static async Task<Page<Expiry>> ListDue(
        Store store,
        IClock clock,
        [Description("Left out, it is a month from today")] string? by,
        [AsParameters] PageRequest page
    )
    {
        var today = clock.Today();
        var deadline = by is null ? today.PlusMonths(1) : RouteParameters.ParseDay(by);
        return await store.InTransaction(work => LoadDue(work, today, deadline, page));
    }

    private static async Task<NoticesGiven> Give(Store store, IClock clock, GiveNotices request)
    {
        List<NoticeResult> results = [];
        foreach (var supplies in request.Supplies.Chunk(UnitOfWork.BatchSize))
        {
            results.AddRange(await store.InTransaction(work => GiveToBatch(work, supplies, request, clock.Now())));
        }

        return new NoticesGiven(results);
    }

    /// <summary>Many supplies share their terms, so it first finds the terms that are due, then who has them.</summary>
    private static async Task<Page<Expiry>> LoadDue(
        UnitOfWork work,
        LocalDate today,
        LocalDate deadline,
        PageRequest page
    )
    {
        var allTerms = await ListingStore.LoadDistinctTerms(work);
        var offers = await OfferQueries.LoadCatalogue(work.Session);

        List<EndingTerms> due = [];
        foreach (var terms in allTerms)
        {
            if (ExpiryRules.FindRenewalDates(terms, offers, today) is { } dates && dates.NoticeBy <= deadline)
            {
                due.Add(new EndingTerms(terms, dates.TermsEnd));
            }
        }

        var contracts = await ListingStore.FindOutlasting(work, due, page);
        var expiries = contracts.Select(contract => ExpiryRules.FindExpiry(contract, offers, today)).OfType<Expiry>();
        return page.Cut(expiries, expiry => expiry.Supply.ToString());
    }

    private static async Task<List<NoticeResult>> GiveToBatch(
        UnitOfWork work,
        SupplyId[] supplies,
        GiveNotices request,
        LocalDateTime now
    )
    {
        var batch = await PodBatch.Lock(work, supplies.Select(id => id.Pod));
        List<NoticeResult> results = [];
        foreach (var id in supplies)
        {
            if (batch.Find(id) is not { Withdrawn: false } contract)
            {
                results.Add(new NoticeResult(id, Notice: null, [$"there is no supply {id}"]));
                continue;
            }

            var decision = NoticeRules.Give(contract, request.Offer, request.From, batch.Offers, now, request.Replace);
            batch.Record(id, decision.Events);
            var notice = decision.IsRefused ? null : batch.Get(id).Notices[^1];
            var warnings = notice is null ? [] : NoticeRules.Warn(batch.Get(id), notice, batch.Offers);
            results.Add(new NoticeResult(id, notice, decision.Causes) { Warnings = warnings });
        }

        await batch.Save();
        return results;
    }
}
