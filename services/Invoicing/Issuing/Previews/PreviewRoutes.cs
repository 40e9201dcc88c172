using System.ComponentModel;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Platform.Api;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Issuing.Previews;

internal static class PreviewRoutes
{
    public static IEndpointRouteBuilder MapPreviews(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Bills");

        routes
            .MapGet(
                "/supplies/{id}/preview",
                async (
                    Store store,
                    IssuingStore tills,
                    Biller biller,
                    SupplyId id,
                    [Description("If a bill is held, that one, as a release would issue it")] bool? held
                ) =>
                {
                    await using var session = store.OpenReadSession();
                    var file = (await AccountBatch.Load(session, [id.ToString()]))[id.ToString()];
                    var till = await tills.Open(session, [file.Account], _ => []);
                    var preview = file.Account.Supply is null
                        ? null
                        : await Preview.Calculate(
                            file,
                            (held == true ? file.Account.Hold?.RunDay : null) ?? till.Today,
                            till,
                            biller
                        );
                    return (
                        preview?.Bill is { } bill
                            ? preview with
                            {
                                Bill = (await BillLines.Attach(session, [bill]))[0],
                            }
                            : preview
                    ).OrNotFound($"supply {id}");
                }
            )
            .WithSummary(
                "The bill that a run would issue today from the months rated so far. It has no number, and nothing is stored"
            );
        return api;
    }
}
