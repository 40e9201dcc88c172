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
internal sealed record NoticeResult(SupplyId Id, NoticeGiven? Notice, IReadOnlyList<string> Causes);

internal sealed record NoticesGiven(IReadOnlyList<NoticeResult> Results);

internal static class NoticeRoutes
{
    public static IEndpointRouteBuilder MapNotices(this IEndpointRouteBuilder api)
    {
        var notices = api.MapGroup("/notices").WithTags("Renewals");

        notices
            .MapGet(
                "/due",
                async (
                    Store store,
                    IClock clock,
                    [Description("Left out, it is a month from today")] string? by,
                    [AsParameters] PageRequest page
                ) =>
                    await Due(
                        store,
                        clock.Today(),
                        by is null ? clock.Today().PlusMonths(1) : RouteParameters.ParseDay(by),
                        page
                    )
            )
            .WithSummary(
                "The supplies whose new terms must be announced by a day, if they are to start when the old ones end"
            );

        notices
            .MapPost("", async (Store store, IClock clock, GiveNotices request) =>
            {
                List<NoticeResult> results = [];
                foreach (var batch in request.Supplies.Chunk(UnitOfWork.BatchSize))
                {
                    results.AddRange(await store.InTransaction(work => Give(work, batch, request, clock.Now())));
                }

                return new NoticesGiven(results);
            })
            .WithSummary(
                "Gives notices of new terms, dated today. Each supply gets a result of its own, and sending one again changes nothing"
            );
        return api;
    }

    private static Task<Page<Expiry>> Due(Store store, LocalDate today, LocalDate by, PageRequest page) =>
        store.InTransaction(async work =>
        {
            var (all, ends) = (await ListingStore.LoadDistinctTerms(work), new List<(LatestTerms, LocalDate)>());
            var offers = await OfferCatalogue.Load(work.Session);
            foreach (var terms in all)
            {
                ends.AddRange(
                    NoticeRules.FindRenewalDates(terms, offers, today) is var (end, noticeBy) && noticeBy <= by
                        ? [(terms, end)]
                        : []
                );
            }

            return page.Cut(
                (await ListingStore.FindOutlasting(work, ends, page))
                    .Select(agreement => NoticeRules.FindExpiry(agreement, offers, today))
                    .OfType<Expiry>(),
                expiry => expiry.Supply.ToString()
            );
        });

    private static async Task<List<NoticeResult>> Give(
        UnitOfWork work,
        SupplyId[] supplies,
        GiveNotices request,
        LocalDateTime now
    )
    {
        var points = await PodBatch.Lock(work, supplies.Select(id => id.Pod));
        List<NoticeResult> results = [];
        foreach (var id in supplies)
        {
            var decision = points.Find(id) is { Withdrawn: false } agreement
                ? NoticeRules.Give(agreement, request.Offer, request.From, points.Offers, now, request.Replace)
                : Decision.Refused($"there is no supply {id}");
            points.Record(id, decision.Events);
            results.Add(
                new NoticeResult(id, decision.Causes.Count == 0 ? points.Find(id)!.Notices[^1] : null, decision.Causes)
            );
        }

        await points.Save();
        return results;
    }
}
