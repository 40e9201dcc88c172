using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Platform.Verifying;
using Billing.Supplies.Customers;
using Billing.Supplies.FirstDays;
using Billing.Supplies.SupplyContracts;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Supplies.Corrections;

using SupplyResult = Results<Ok<SupplyView>, ProblemHttpResult>;

/// <summary>Takes back one entry, with what it did to another supply or to the customer.</summary>
internal sealed class TakeBackCommands(UnitOfWork work, SupplyId id, EntryTakenBack takeBack)
{
    /// <summary>An entry never changes, so a look at it before any lock tells what must be locked.</summary>
    public async Task<SupplyResult> Run()
    {
        if (await work.Session.LoadAsync<SupplyContract>(id.ToString()) is not { } stored)
        {
            return Refuse.NotFound($"supply {id}");
        }

        var history = new ContractHistory((await StoreChecks.LoadEvents(work, [stored]))[0].Events);
        if (!history.Entries.Contains(takeBack.Entry))
        {
            return Refuse.Because($"the history has no entry {takeBack.Entry}");
        }

        if (history.FindHandoverWith(takeBack.Entry) is { } handedOver)
        {
            return await TakeBackHandover(handedOver.NextSupply);
        }

        if (history[history.SubjectOf(takeBack.Entry)] is CustomerChanged { Change.ConcernsCustomer: true })
        {
            return await TakeBackDetails();
        }

        var batch = await TakeBackBatch.Lock(work, [id]);
        return await CorrectionRoutes.SaveUnlessRefused(batch.Contracts, id, batch.TakeBack(id, takeBack));
    }

    /// <summary>The supply that followed is voided first, which frees the POD after a change of holder.</summary>
    private async Task<SupplyResult> TakeBackHandover(SupplyId next)
    {
        var batch = await TakeBackBatch.Lock(work, [id, next]);
        var mustVoid = batch.HistoryOf(id).Stands(takeBack.Entry) && !batch.Contracts.Get(next).Withdrawn;
        var voiding = mustVoid ? new FirstDayBatch(batch).Void(next, takeBack.Reason, takeBack.On) : Decision.Nothing;
        var decision = voiding.IsRefused ? voiding : batch.TakeBack(id, takeBack);
        return await CorrectionRoutes.SaveUnlessRefused(batch.Contracts, id, decision);
    }

    /// <summary>The earlier name or e-mail address goes as far as a new one would.</summary>
    private async Task<SupplyResult> TakeBackDetails()
    {
        await work.Lock(CustomerBatch.LockName);
        var stored = (await work.Session.LoadMany<SupplyContract>([id.ToString()]))[0];
        var customers = await CustomerBatch.Lock(work, [stored.CustomerId], stored.CurrentLink.Details.Codes);
        var (_, supplies) = await HolderCommands.LockSupplies(work, stored.CustomerId);
        var batch = await TakeBackBatch.Lock(work, supplies.ConvertAll(supply => supply.SupplyId));

        var before = batch.Contracts.Get(id).CurrentLink.Details;
        var decision = batch.TakeBack(id, takeBack);
        if (!decision.HasEvents)
        {
            return await CorrectionRoutes.SaveUnlessRefused(batch.Contracts, id, decision);
        }

        var after = EarlierDetails.Restore(before, batch.HistoryOf(id), takeBack.Entry);
        var others = supplies.FindAll(other => other.SupplyId != id);
        var held = new HeldSupply(batch.Contracts.Get(id), customers.Known[stored.CustomerId], others);
        var reach = HolderChanges.DecideReach(customers.Known, held, before, after, takeBack.Reason);
        if (reach.IsRefused)
        {
            return Refuse.Because(reach.Causes);
        }

        customers.Record(reach, batch.Contracts);
        await customers.Save();
        return await CorrectionRoutes.SaveUnlessRefused(batch.Contracts, id, decision);
    }
}
