using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.IndexIngestion.Rates;

/// <param name="AcceptFar">Must be true if any value is far from the last one.</param>
internal sealed record ConfirmRates(bool AcceptFar = false);

internal static class RateRoutes
{
    public static IEndpointRouteBuilder MapRates(this IEndpointRouteBuilder api)
    {
        var rates = api.MapGroup("/rates").WithTags("Rates");

        rates
            .MapGet("", async (Store store, string? component, string? on, [AsParameters] PageRequest page) =>
            {
                var day = on is null ? (LocalDate?)null : RouteParameters.ParseDay(on);
                var wanted = RateImport
                    .BuildRateBook(await store.LoadAll<RateImport>())
                    .InForce()
                    .Where(rate =>
                        (
                            component is null
                            || rate.Value.Component.Equals(component, StringComparison.OrdinalIgnoreCase)
                        ) && (day is null || rate.Value.Days.Contains(day.Value))
                    );
                return page.SortAndCut(wanted, rate =>
                    $"{rate.Value.Component},{rate.Value.Class},{rate.Value.Quota.Word()},{rate.Value.Days.From.Iso()}"
                );
            })
            .WithSummary("The rates in force, each with the row that it came from");

        rates
            .MapGet("/coverage", async (Store store, IClock clock, RateSettings settings) =>
                Coverage.Calculate(RateImport.BuildRateBook(await store.LoadAll<RateImport>()), clock.Today(), settings)
            )
            .WithSummary("The last known day of each rate, and warnings of those that run out");

        rates
            .MapGet(
                "/proposals",
                async (Store store, RateSettings settings, bool? pending, [AsParameters] PageRequest page) =>
                {
                    var all = await store.LoadAll<RateImport>();
                    return page.SortAndCut(
                            all.Where(each => pending is null || pending == (each.Status == ProposalStatus.Pending)),
                            each => $"{each.Received.On.Iso()},{each.Id}"
                        )
                        .Select(each => Proposal.From(each, all, settings));
                }
            )
            .WithSummary("The imported files of rates, and what each changes");

        rates
            .MapGet("/proposals/{id}", (Store store, RateSettings settings, string id) =>
                Decide(store, settings, id, (_, import, _) => (import, []))
            )
            .WithSummary("What one file of rates changes");

        rates
            .MapPost(
                "/proposals/{id}/confirm",
                (Store store, IClock clock, RateSettings settings, string id, ConfirmRates? request) =>
                    Decide(store, settings, id, (work, import, all) => import.Confirmed is not null ? (import, [])
                        : request?.AcceptFar != true && Proposal.From(import, all, settings).Far is { Count: > 0 } far
                            ? (
                                import,
                                [
                                    .. far.Select(RateCommands.Describe),
                                    "if these values are right, confirm with accept_far",
                                ]
                            )
                        : (RateCommands.Confirm(work, import, all, clock.Today()), []))
            )
            .WithSummary("Puts the rates in force. The months that they change are rated again");

        rates
            .MapPost("/proposals/{id}/discard", (Store store, IClock clock, RateSettings settings, string id) =>
                Decide(store, settings, id, (work, import, _) =>
                {
                    if (import.Status == ProposalStatus.Pending)
                    {
                        import = import with { Discarded = new RatesDiscarded(clock.Today()) };
                        work.Append(import, [import.Discarded]);
                    }

                    return (
                        import,
                        import.Confirmed is null
                            ? []
                            : ["these rates are in force: to replace them, import the right ones"]
                    );
                })
            )
            .WithSummary("Sets proposed rates aside. They can still be confirmed later");
        return api;
    }

    private static Task<Results<Ok<Proposal>, ProblemHttpResult>> Decide(
        Store store,
        RateSettings settings,
        string id,
        Func<UnitOfWork, RateImport, IReadOnlyList<RateImport>, (RateImport After, string[] Causes)> decide
    ) =>
        store.InTransaction<Results<Ok<Proposal>, ProblemHttpResult>>(async work =>
        {
            var all = await RateCommands.LockAll(work);
            if (all.FirstOrDefault(each => each.Id == id) is not { } import)
            {
                return Refuse.NotFound($"proposal {id}");
            }

            var (after, causes) = decide(work, import, all);
            return causes.Length > 0 ? Refuse.Because(causes) : TypedResults.Ok(Proposal.From(after, all, settings));
        });
}
