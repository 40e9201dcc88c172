using System.Text.Json;
using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Supplies.Customers;
using Billing.Supplies.Signing;
using Billing.Supplies.SupplyContracts;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Supplies.Handovers;

using HandoverResult = Results<Ok<HandoverDone>, ProblemHttpResult>;

/// <summary>Ends one supply and starts the next, in one transaction. A refusal saves nothing.</summary>
internal sealed class HandoverCommands(UnitOfWork work, SupplyId id, LocalDate today)
{
    public async Task<HandoverResult> ChangeHolder(ChangeHolder request)
    {
        if (!Rome.BillableDays.Contains(request.Start))
        {
            return Refuse.Because($"start must be within {Rome.BillableDays}");
        }

        var customerId = TypedCodes.Compact(request.CustomerId);
        var customers = await CustomerBatch.Lock(work, customerId is null ? [] : [customerId], codes: []);
        var known = customerId is null ? null : customers.Known.Resolve(customerId)?.Details;
        return await Run(request, id.Pod, old => Handover.ForNewHolder(old, request, known));
    }

    public async Task<HandoverResult> Move(MoveHouse request)
    {
        string?[] causes =
        [
            Check.That(request.Pod != id.Pod, "pod must be another than the old supply's"),
            Check.That(Rome.BillableDays.Contains(request.LastDay), $"last_day must be within {Rome.BillableDays}"),
            Check.That(Rome.BillableDays.Contains(request.Start ?? today), $"start must be within {Rome.BillableDays}"),
        ];
        if (Decision.FromChecks(causes) is { IsRefused: true } refusal)
        {
            return Refuse.Because(refusal.Causes);
        }

        await work.Lock(CustomerBatch.LockName);
        return await Run(request, request.Pod, old => Handover.ForMove(old, request));
    }

    private async Task<HandoverResult> Run(object request, Pod nextPod, Func<SupplyContract, Handover> fillIn)
    {
        var contracts = await PodBatch.Lock(work, [id.Pod, nextPod]);
        if (contracts.Find(id) is not { } old)
        {
            return Refuse.NotFound($"supply {id}");
        }

        if (old.WhyNotInForce is { } notInForce)
        {
            return Refuse.Because(notInForce);
        }

        var fingerprint = Fingerprint.Compute(JsonSerializer.Serialize(request, BillingJson.Options));
        if (old.Handover is not { } earlier)
        {
            return await Record(contracts, fillIn(old), fingerprint);
        }

        if (earlier.Request == fingerprint && contracts.Find(earlier.NextSupply) is { Withdrawn: false })
        {
            return Describe(contracts, warnings: []);
        }

        return Refuse.Because(
            $"the supply was left for {earlier.NextSupply} already: take back entry {earlier.Entry} first"
        );
    }

    private async Task<HandoverResult> Record(PodBatch contracts, Handover handover, string fingerprint)
    {
        var order = SupplyOrders.Normalise(handover.Order);
        var next = new SigningApplication(order, contracts[order.Pod], Offer: null).SupplyId;
        var leaving = HandoverRules.Leave(contracts.Get(id), handover, next, fingerprint, today);
        contracts.Record(id, leaving.Events);

        var signings = await SigningBatch.Lock(work, [order], contracts);
        var signing = signings.Sign(order, source: null, handover.KeptOffer);
        List<string> causes = [.. leaving.Causes, .. signing.Causes];
        if (causes.Count > 0)
        {
            return Refuse.Because(causes);
        }

        // Signing takes the repeat of a withdrawn contract for nothing new, and would leave it withdrawn.
        if (contracts.Get(next).Withdrawn)
        {
            return Refuse.Because($"the same contract was withdrawn as {next}: take that back, and then try again");
        }

        if (handover.OpeningReading is { } reading)
        {
            contracts.Record(next, [new OpeningReadingTaken(order.Start.PlusDays(-1), reading)]);
        }

        await signings.Save();
        return Describe(contracts, [.. handover.Warnings, .. signing.Warnings]);
    }

    private Ok<HandoverDone> Describe(PodBatch contracts, IReadOnlyList<string> warnings)
    {
        var old = contracts.Get(id);
        var handover = old.Handover ?? throw new InvalidOperationException($"The supply {id} was not handed over.");
        var next = contracts.Get(handover.NextSupply);
        return TypedResults.Ok(new HandoverDone(SupplyView.From(old), SupplyView.From(next), handover.Entry, warnings));
    }
}
