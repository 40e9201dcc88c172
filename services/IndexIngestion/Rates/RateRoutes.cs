using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.IndexIngestion.Rates;

internal static class RateRoutes
{
    private delegate Results<Ok<Proposal>, ProblemHttpResult> ProposalAction(
        UnitOfWork work,
        RateImport import,
        IReadOnlyList<RateImport> all
    );

    public static IEndpointRouteBuilder MapRates(this IEndpointRouteBuilder api)
    {
        var rates = api.MapGroup("/rates").WithTags("Rates");
        rates.MapGet("", ListRates).WithSummary("The rates in force, each with the row that it came from");
        rates
            .MapGet("/coverage", GetCoverage)
            .WithSummary("The last known day of each rate, and warnings of those that run out");
        rates.MapGet("/proposals", ListProposals).WithSummary("The imported files of rates, and what each changes");
        rates.MapGet("/proposals/{id}", GetProposal).WithSummary("What one file of rates changes");
        rates
            .MapPost("/proposals/{id}/confirm", ConfirmProposal)
            .WithSummary("Puts the rates in force. The months that they change are rated again");
        rates
            .MapPost("/proposals/{id}/discard", DiscardProposal)
            .WithSummary("Sets proposed rates aside. They can still be confirmed later");
        return api;
    }

    private static async Task<Page<Sourced<Rate>>> ListRates(
        Store store,
        string? component,
        string? on,
        [AsParameters] PageRequest page
    )
    {
        LocalDate? day = on is null ? null : RouteParameters.ParseDay(on);
        var rates = RateImport.BuildRateBook(await store.LoadAll<RateImport>()).InForce();
        if (component is not null)
        {
            rates = rates.Where(rate => rate.Value.Component.Equals(component, StringComparison.OrdinalIgnoreCase));
        }

        if (day is not null)
        {
            rates = rates.Where(rate => rate.Value.Days.Contains(day.Value));
        }

        return page.SortAndCut(rates, rate => ToPageKey(rate.Value));
    }

    private static string ToPageKey(Rate rate) =>
        $"{rate.Component},{rate.Class},{rate.Quota.Word()},{rate.Days.From.Iso()}";

    private static async Task<Coverage> GetCoverage(Store store, IClock clock, RateSettings settings)
    {
        var book = RateImport.BuildRateBook(await store.LoadAll<RateImport>());
        return Coverage.Calculate(book, clock.Today(), settings);
    }

    private static async Task<Page<Proposal>> ListProposals(
        Store store,
        RateSettings settings,
        bool? pending,
        [AsParameters] PageRequest page
    )
    {
        var all = await store.LoadAll<RateImport>();
        var wanted = all.Where(import => pending is null || pending == (import.Status == ProposalStatus.Pending));
        var imports = page.SortAndCut(wanted, import => $"{import.Received.On.Iso()},{import.Id}");
        return imports.Select(import => Proposal.From(import, all, settings));
    }

    private static Task<Results<Ok<Proposal>, ProblemHttpResult>> GetProposal(
        Store store,
        RateSettings settings,
        string id
    ) => WithLockedImport(store, id, (_, import, all) => TypedResults.Ok(Proposal.From(import, all, settings)));

    private static Task<Results<Ok<Proposal>, ProblemHttpResult>> ConfirmProposal(
        Store store,
        IClock clock,
        RateSettings settings,
        string id,
        ConfirmRates? request
    )
    {
        return WithLockedImport(store, id, Confirm);

        Results<Ok<Proposal>, ProblemHttpResult> Confirm(
            UnitOfWork work,
            RateImport import,
            IReadOnlyList<RateImport> all
        )
        {
            if (import.Status == ProposalStatus.Confirmed)
            {
                return TypedResults.Ok(Proposal.From(import, all, settings));
            }

            if (import.Status == ProposalStatus.TakenBack)
            {
                return Refuse.Because("these rates were taken back: to use them, upload their file as new");
            }

            var acceptsFar = request?.AcceptFar ?? false;
            if (!acceptsFar && Proposal.From(import, all, settings) is { Far.Count: > 0 } doubtful)
            {
                string[] causes =
                [
                    .. doubtful.DescribeFarChanges(),
                    "if these values are right, confirm with accept_far",
                ];
                return Refuse.Because(causes);
            }

            var confirmed = RateCommands.Confirm(work, import, all, clock.Today());
            return TypedResults.Ok(Proposal.From(confirmed, all, settings));
        }
    }

    private static Task<Results<Ok<Proposal>, ProblemHttpResult>> DiscardProposal(
        Store store,
        IClock clock,
        RateSettings settings,
        string id
    )
    {
        return WithLockedImport(store, id, Discard);

        Results<Ok<Proposal>, ProblemHttpResult> Discard(
            UnitOfWork work,
            RateImport import,
            IReadOnlyList<RateImport> all
        )
        {
            if (import.Status == ProposalStatus.Confirmed)
            {
                return Refuse.Because("these rates are in force: to replace them, import the right ones");
            }

            if (import.Status is ProposalStatus.Discarded or ProposalStatus.TakenBack)
            {
                return TypedResults.Ok(Proposal.From(import, all, settings));
            }

            var discarded = RateCommands.Discard(work, import, clock.Today());
            return TypedResults.Ok(Proposal.From(discarded, all, settings));
        }
    }

    /// <summary>Acts on one import in a transaction that holds the lock of them all.</summary>
    private static Task<Results<Ok<Proposal>, ProblemHttpResult>> WithLockedImport(
        Store store,
        string id,
        ProposalAction act
    ) =>
        store.InTransaction<Results<Ok<Proposal>, ProblemHttpResult>>(async work =>
        {
            var all = await RateCommands.LockAndLoadAll(work);
            if (all.FirstOrDefault(candidate => candidate.Id == id) is not { } import)
            {
                return Refuse.NotFound($"proposal {id}");
            }

            return act(work, import, all);
        });
}

/// <param name="AcceptFar">Must be true if any value is far from the last one.</param>
internal sealed record ConfirmRates(bool AcceptFar = false);
