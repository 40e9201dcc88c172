using Billing.Inputs;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.BankTables;

/// <summary>Each column is given by its heading.</summary>
/// <param name="Name">A mapping that has it already is replaced, which needs a reason.</param>
/// <param name="AmountColumn">Negative for money out. Give this, or the columns of money in and money out.</param>
internal sealed record MapBankTable(
    string Name,
    string DateColumn,
    string TextColumn,
    string? AmountColumn = null,
    string? InColumn = null,
    string? OutColumn = null,
    string? PayerColumn = null,
    string? Reason = null
)
{
    public BankTableMapping ToMapping() =>
        new(Name.Trim(), DateColumn, TextColumn)
        {
            AmountColumn = AmountColumn,
            InColumn = InColumn,
            OutColumn = OutColumn,
            PayerColumn = PayerColumn,
        };
}

internal static class BankTableRoutes
{
    public static void MapBankTables(this IEndpointRouteBuilder api)
    {
        var tables = api.MapGroup("/bank-tables").WithTags("Payments");
        tables.MapGet("", List).WithSummary("The home-banking tables that the office has mapped, with their history");
        tables.MapPost("", Map).WithSummary("Says which columns of a home-banking table hold what");
        tables.MapPost("/{id}/removal", Remove).WithSummary("Stops reading tables by a mapping. What was read stays");
    }

    private static async Task<Page<BankTable>> List(Store store, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        return await page.Fetch(session.Query<BankTable>());
    }

    private static Task<Results<Ok<BankTable>, ProblemHttpResult>> Map(
        Store store,
        IClock clock,
        MapBankTable request
    ) =>
        store.InTransaction<Results<Ok<BankTable>, ProblemHttpResult>>(async work =>
        {
            var mapping = request.ToMapping();
            if ((mapping.FindMistake() ?? SupplyOrders.Text("reason", request.Reason)) is { } mistake)
            {
                return Refuse.Because(mistake);
            }

            var known = await LockAndLoad(work, BankTable.IdOf(mapping));
            if (known is { InUse: true } && known.Mapping == mapping)
            {
                return TypedResults.Ok(known);
            }

            if (known is { InUse: true } && string.IsNullOrWhiteSpace(request.Reason))
            {
                return Refuse.Because("a mapping has this name already: give a reason to replace it");
            }

            var changed = new BankTableChanged(mapping, InUse: true, clock.Today(), request.Reason);
            var table = known?.Apply(changed) ?? BankTable.Start(changed);
            work.Append(table, [changed]);
            return TypedResults.Ok(table);
        });

    private static Task<Results<Ok<BankTable>, ProblemHttpResult>> Remove(
        Store store,
        IClock clock,
        string id,
        GivenReason request
    ) =>
        store.InTransaction<Results<Ok<BankTable>, ProblemHttpResult>>(async work =>
        {
            if (await LockAndLoad(work, id) is not { } table)
            {
                return Refuse.NotFound($"mapping {id}");
            }

            if (request.FindMistake() is { } mistake)
            {
                return Refuse.Because(mistake);
            }

            if (table.InUse)
            {
                var removed = new BankTableChanged(table.Mapping, InUse: false, clock.Today(), request.Reason);
                table = table.Apply(removed);
                work.Append(table, [removed]);
            }

            return TypedResults.Ok(table);
        });

    private static async Task<BankTable?> LockAndLoad(UnitOfWork work, string id)
    {
        await work.Lock(Locks.Payments);
        return await work.Session.LoadAsync<BankTable>(id);
    }
}
