using System.ComponentModel;
using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.Matching;
using Billing.Invoicing.Receivables.Payments;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.BankMovements;

internal sealed record AllocateMovement(IReadOnlyList<WantedAllocation> Allocations, string? Reason = null);

/// <param name="Allocation">Its number. Left out, all are undone.</param>
internal sealed record UndoAllocations(string Reason, int? Allocation = null);

/// <param name="Allocation">Its number.</param>
internal sealed record MoveAllocation(int Allocation, string Bill, string Reason);

internal static class MovementRoutes
{
    public static IEndpointRouteBuilder MapMovements(this IEndpointRouteBuilder api)
    {
        var movements = api.MapGroup("/movements").WithTags("Payments");
        movements.MapGet("", List).WithSummary("The bank's movements, in and out, newest first");
        movements.MapGet("/{id}", Show).WithSummary("A movement, its history, and what it may be for");
        movements
            .MapPost("/{id}/allocations", Allocate)
            .WithSummary("Shares a movement among bills, debits or refunds");
        movements.MapPost("/{id}/reversal", Undo).WithSummary("Undoes one allocation or all: their money waits again");
        movements.MapPost("/{id}/move", Move).WithSummary("Moves one allocation's money to a bill");
        movements.MapPost("/{id}/set-aside", SetAside).WithSummary("Says that what waits of it is for no customer");
        movements
            .MapPost("/{id}/duplicate", MarkAsDuplicate)
            .WithSummary("Says that another movement is the same money");
        movements.MapPost("/{id}/reopening", Reopen).WithSummary("Lets what was set aside, or a duplicate, wait again");
        return api;
    }

    private static async Task<Page<MovementView>> List(
        Store store,
        [Description("waiting, allocated, set-aside or duplicate. Left out, all but the duplicates")] string? status,
        [AsParameters] PageRequest page
    )
    {
        var statusKey = (
            status is null ? MovementStatus.Duplicate : RouteParameters.ParseChoice<MovementStatus>(status)
        ).Word();
        await using var session = store.OpenReadSession();
        var movements = status is null
            ? session.Query<Movement>().Where(movement => movement.StatusKey != statusKey)
            : session.Query<Movement>().Where(movement => movement.StatusKey == statusKey);
        if (page.After is { Length: > 0 } after)
        {
            movements = movements.Where(movement => movement.Cursor.CompareTo(after) < 0);
        }

        var following = await movements
            .OrderByDescending(movement => movement.Cursor)
            .Take(page.Size() + 1)
            .ToListAsync();
        return page.Cut(following, movement => movement.Cursor).Select(MovementView.From);
    }

    private static async Task<Results<Ok<MovementDetails>, ProblemHttpResult>> Show(Store store, string id)
    {
        await using var session = store.OpenReadSession();
        if (await session.LoadAsync<Movement>(id) is not { } movement)
        {
            return Refuse.NotFound($"movement {id}");
        }

        var twins = await session.LoadWhere<PaymentRecord>(
            $"{ReceivablesStore.OfSupplies} and data ?| array['twin', 'parted_from']",
            movement.Standing.Select(allocation => allocation.Supply?.ToString()).OfType<string>()
        );
        var own = twins.FindAll(payment => payment.Movement == id && payment.Stands);
        return TypedResults.Ok(
            new MovementDetails(MovementView.From(movement), own, await SuggestionQueries.Load(session, movement))
        );
    }

    private static Task<Results<Ok<MovementView>, ProblemHttpResult>> Allocate(
        MoneyCommands money,
        string id,
        AllocateMovement request
    ) => Act(money, actions => actions.Allocate(id, request.Allocations.RequireNoNulls(), request.Reason));

    private static Task<Results<Ok<MovementView>, ProblemHttpResult>> Undo(
        MoneyCommands money,
        string id,
        UndoAllocations request
    ) => Act(money, actions => actions.Undo(id, request.Allocation, request.Reason));

    private static Task<Results<Ok<MovementView>, ProblemHttpResult>> Move(
        MoneyCommands money,
        string id,
        MoveAllocation request
    ) => Act(money, actions => actions.Move(id, request.Allocation, request.Bill, request.Reason));

    private static Task<Results<Ok<MovementView>, ProblemHttpResult>> SetAside(
        MoneyCommands money,
        string id,
        WithReason request
    ) => Act(money, actions => actions.SetAside(id, request.Reason));

    private static Task<Results<Ok<MovementView>, ProblemHttpResult>> MarkAsDuplicate(
        MoneyCommands money,
        string id,
        WithReason request
    ) => Act(money, actions => actions.MarkAsDuplicate(id, request.Reason));

    private static Task<Results<Ok<MovementView>, ProblemHttpResult>> Reopen(
        MoneyCommands money,
        string id,
        WithReason request
    ) => Act(money, actions => actions.Reopen(id, request.Reason));

    private static Task<Results<Ok<MovementView>, ProblemHttpResult>> Act(
        MoneyCommands money,
        Func<MovementActions, Task<MoneyResult<Movement>>> action
    ) =>
        money.Act(async records =>
        {
            var (movement, refusal, missing) = await action(new MovementActions(records));
            return new MoneyResult<MovementView>(
                movement is null ? null : MovementView.From(movement),
                refusal,
                missing
            );
        });
}
