using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Supplies.Corrections;
using Billing.Supplies.SupplyContracts;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Supplies.FirstDays;

using SupplyResult = Results<Ok<SupplyView>, ProblemHttpResult>;

internal sealed record CorrectFirstDay(LocalDate FirstDay, string Reason);

internal sealed record VoidSupply(string Reason);

internal static class FirstDayRoutes
{
    public static void MapFirstDays(this IEndpointRouteBuilder api)
    {
        var supply = api.MapGroup("/supplies/{id}").WithTags("Supplies");

        supply
            .MapPost("/first-day", CorrectFirstDay)
            .WithSummary("Corrects the first day of supply. The id stays, and billed months are rated again");
        supply
            .MapPost("/void", VoidSupply)
            .WithSummary("Voids a supply that never began. Its bills get credit notes, and its POD is free");
    }

    private static Task<SupplyResult> CorrectFirstDay(Store store, SupplyId id, CorrectFirstDay request) =>
        Run(store, id, batch => batch.Correct(id, new FirstDayCorrected(request.FirstDay, request.Reason)));

    private static Task<SupplyResult> VoidSupply(Store store, IClock clock, SupplyId id, VoidSupply request) =>
        Run(store, id, batch => batch.Void(id, request.Reason, clock.Today()));

    private static Task<SupplyResult> Run(Store store, SupplyId id, Func<FirstDayBatch, Decision> record) =>
        store.InTransaction<SupplyResult>(async work =>
        {
            var batch = await TakeBackBatch.Lock(work, [id]);
            if (batch.Contracts.Find(id) is null)
            {
                return Refuse.NotFound($"supply {id}");
            }

            var decision = record(new FirstDayBatch(batch));
            return await CorrectionRoutes.SaveUnlessRefused(batch.Contracts, id, decision);
        });
}
