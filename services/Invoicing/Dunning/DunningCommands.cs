using Billing.Invoicing.Accounts;
using Billing.Invoicing.Documents;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Dunning;

/// <summary>Stores a run's <see cref="DunningSteps"/>, and what the office records on arrears.</summary>
internal sealed class DunningCommands(Store store, ArrearsStore arrears)
{
    /// <summary>The debts are looked at again under the lock, since a payment may just have come.</summary>
    public async Task TakeDueSteps(UnitOfWork work, IReadOnlyList<string> supplies)
    {
        var batch = await arrears.LockWithUnpaidDebts(work, supplies);
        foreach (var supply in batch.Supplies)
        {
            new DunningSteps(supply).TakeDue();
        }

        await batch.Save();
    }

    /// <param name="decide">Gets the notices' letters too, and returns why it is refused, or null.</param>
    public Task<Results<Ok<ArrearsView>, ProblemHttpResult>> Act(
        SupplyId id,
        Func<SupplyArrears, IReadOnlyDictionary<string, PaperRecord>, string?> decide
    ) => store.InTransaction(work => Act(work, id, decide));

    private async Task<Results<Ok<ArrearsView>, ProblemHttpResult>> Act(
        UnitOfWork work,
        SupplyId id,
        Func<SupplyArrears, IReadOnlyDictionary<string, PaperRecord>, string?> decide
    )
    {
        if (await work.Session.LoadAsync<Account>(id.ToString()) is not { Supply: not null })
        {
            return Refuse.NotFound($"supply {id}");
        }

        var batch = await arrears.LockWithAllDebts(work, [id.ToString()]);
        var supply = batch.Supplies[0];
        var letters = await work.Load<PaperRecord>(supply.Notices.Select(notice => notice.Id));
        if (decide(supply, letters) is { } cause)
        {
            return Refuse.Because(cause);
        }

        await batch.Save();
        foreach (var letter in supply.NewLetters)
        {
            letters[letter.Id] = letter;
        }

        return TypedResults.Ok(ArrearsView.From(supply, letters));
    }
}
