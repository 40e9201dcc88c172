using System.ComponentModel;
using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;
using Billing.Supplies.Signing;

namespace Billing.Supplies.SupplyContracts;

/// <param name="Items">One-off amounts, billed or not.</param>
internal sealed record SupplyView(
    SupplyId Id,
    Pod Pod,
    LocalDate Start,
    LocalDate? End,
    bool Withdrawn,
    int Revision,
    Activation Activation,
    LocalDate? SignedOn,
    string? Note,
    Customer Customer,
    IReadOnlyList<Terms> Terms,
    IReadOnlyList<NoticeGiven> Notices,
    IReadOnlyList<OneOff> Items,
    IReadOnlyList<Waiver> Waivers,
    Takeover? Takeover
)
{
    public static SupplyView From(SupplyContract each) =>
        new(
            each.SupplyId,
            each.Order.Pod,
            each.Order.Start,
            each.Withdrawn ? null : each.End,
            each.Withdrawn,
            each.Revision,
            each.Order.Activation,
            each.Order.SignedOn,
            each.Order.Note,
            each.ToCustomer(),
            each.ToSupply().Terms,
            each.Notices,
            each.Items,
            each.Waivers,
            each.Order.Takeover
        );
}

internal sealed record StartSupplies(IReadOnlyList<SupplyOrder> Supplies);

internal sealed record SuppliesStarted(IReadOnlyList<SigningResult> Results);

internal static class SupplyRoutes
{
    public static IEndpointRouteBuilder MapSupplies(this IEndpointRouteBuilder api)
    {
        var supplies = api.MapGroup("/supplies").WithTags("Supplies");

        supplies
            .MapGet(
                "",
                async (
                    Store store,
                    Pod? pod,
                    [Description("A tax code or VAT number")] string? customer,
                    [AsParameters] PageRequest page
                ) =>
                {
                    await using var session = store.OpenReadSession();
                    var (point, code) = (pod?.ToString(), customer?.ToUpperInvariant());
                    var found = point is null
                        ? session.Query<SupplyContract>()
                        : session.Query<SupplyContract>().Where(each => each.Pod == point);
                    return (
                        await page.Fetch(
                            code is null ? found : found.Where(each => each.TaxCode == code || each.VatNumber == code)
                        )
                    ).Select(SupplyView.From);
                }
            )
            .WithSummary("The supplies, by POD and first day");

        supplies
            .MapPost("", async (SigningCommands signings, StartSupplies request) =>
                new SuppliesStarted(
                    await signings.Start([.. request.Supplies.RequireNoNulls().Select(order => (order, (string?)null))])
                )
            )
            .WithSummary(
                "Starts supplies. Each gets a result of its own, with every reason for a refusal, and sending one again changes nothing"
            );

        supplies
            .MapGet("/{id}", async (Store store, SupplyId id) =>
                (
                    await store.Find<SupplyContract>(id.ToString()) is { } found ? SupplyView.From(found) : null
                ).OrNotFound($"supply {id}")
            )
            .WithSummary("A supply, with its terms over time");

        supplies
            .MapGet("/{id}/history", async (Store store, SupplyId id) =>
                (await store.LoadHistory<SupplyContract>(id.ToString())).OrNotFound($"supply {id}")
            )
            .WithSummary("Every revision of a supply");
        return api;
    }
}
