using System.ComponentModel;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Documents.EInvoices;

internal static class EInvoiceRoutes
{
    public static IEndpointRouteBuilder MapEInvoices(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Documents");

        routes
            .MapGet(
                "/e-invoices",
                async (
                    Store store,
                    string? bill,
                    [Description("waiting, sent, issued, rejected or replaced")] string? state,
                    [AsParameters] PageRequest page
                ) =>
                {
                    await using var session = store.OpenReadSession();
                    var files = bill is null
                        ? session.Query<EInvoice>()
                        : session.Query<EInvoice>().Where(file => file.Bill == bill);
                    return await page.Fetch(state is null ? files : files.Where(file => file.State == state));
                }
            )
            .WithSummary("The files for SdI, each with its receipt");

        routes
            .MapPost("/bills/{number}/resend", (Store store, DocumentCommands press, string number) =>
                store.InTransaction<Results<Ok<EInvoice>, ProblemHttpResult>>(async work =>
                {
                    await work.Lock(Locks.EInvoices);
                    if (await work.Session.LoadAsync<Bill>(Bill.IdOf(number) ?? "") is not { } bill)
                    {
                        return Refuse.NotFound($"bill {number}");
                    }

                    var (file, causes) = await press.RemakeRejectedEInvoice(work, bill);
                    return file is null ? Refuse.Because(causes) : TypedResults.Ok(file);
                })
            )
            .WithSummary("Sends a rejected e-invoice again, with the holder's details as they are now");
        return api;
    }
}
