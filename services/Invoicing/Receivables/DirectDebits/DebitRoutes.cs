using System.ComponentModel;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.DirectDebits;

internal static class DebitRoutes
{
    public static IEndpointRouteBuilder MapDebits(this IEndpointRouteBuilder api)
    {
        var debits = api.MapGroup("/debits").WithTags("Payments");

        debits
            .MapPost("", async (DebitFileCommands desk, RunSignal runs, MakeDebits? request) =>
            {
                var made = await desk.Make(request ?? new MakeDebits());
                runs.Wake();
                return made;
            })
            .WithSummary(
                "Makes direct debit files for the bills that fall due, one for each day of collection. No bill goes into a second"
            );

        debits
            .MapGet(
                "",
                async (Store store, [Description("Newest first")] bool? newest, [AsParameters] PageRequest page) =>
                {
                    await using var session = store.OpenReadSession();
                    return await page.Fetch(session.Query<DebitFile>(), newest);
                }
            )
            .WithSummary("The direct debit files, oldest first");

        debits
            .MapGet("/{id}/xml", async (Store store, string id) =>
                await store.Download((await store.Find<DebitFile>(id))?.Sha256, $"{id}.xml", $"debit file {id}")
            )
            .WithSummary("The file, for the bank");
        return api;
    }
}
