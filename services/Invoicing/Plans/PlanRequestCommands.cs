using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Common;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;
using Marten;

namespace Billing.Invoicing.Plans;

// The text of these two records is hashed into stored idempotency keys, so their names and fields never change.
internal sealed record MakeChoice(PlanChoice Choice);

internal sealed record ChangeOption(PaymentOption Option);

/// <summary>
/// Carries out a request to a plan in one transaction. The same idempotency key and body again get the same answer,
/// and not a refusal for repeating itself.
/// </summary>
internal sealed class PlanRequestCommands(
    Store store,
    OfferCopyStore offerCopies,
    PlanCommands plans,
    IClock clock,
    RunSignal runs
)
{
    private delegate Task<string?> Decision(TrackedAccount tracked, Plan plan, LocalDate today);

    /// <returns>Why it is refused, or null.</returns>
    public Task<string?> Choose(SupplyId supply, string? key, MakeChoice body) =>
        CarryOut(supply, key, body, (tracked, plan, today) =>
            PlanRequestHistory.CarryOut(tracked, body.Choice.Word(), today, () =>
                plans.Choose(tracked, body.Choice, amount: 0, plan, today)
            )
        );

    /// <returns>Why it is refused, or null.</returns>
    public Task<string?> ChangeOption(SupplyId supply, string? key, ChangeOption body) =>
        CarryOut(supply, key, body, (tracked, plan, today) =>
            PlanRequestHistory.CarryOut(tracked, body.Option.Word(), today, () =>
                plans.ChangeOption(tracked, body.Option, plan, today)
            )
        );

    /// <returns>Why it is refused, or null.</returns>
    public async Task<string?> TakeBack(SupplyId supply, int number, string reason)
    {
        var id = supply.ToString();
        var refusal = await store.InTransaction(async work =>
        {
            var accounts = await AccountBatch.Lock(work, [id]);
            if (accounts[id].Account.Plan?.Noted.FirstOrDefault(noted => noted.Number == number) is not { } request)
            {
                return $"the plan has no request {number}";
            }

            var allYears = await work.Session.Query<PlanYearSaga>().Where(saga => saga.SupplyKey == id).ToListAsync();
            var refusal = await Decide(work, accounts[id], (tracked, plan, today) =>
                plans.TakeBack(tracked, allYears, request, reason, plan, today)
            );
            if (refusal is null)
            {
                accounts.Save();
            }

            return refusal;
        });
        runs.Wake();
        return refusal;
    }

    private async Task<string?> CarryOut(SupplyId supply, string? key, object body, Decision decide)
    {
        var fingerprint = Fingerprint.Compute($"{key} {body}");
        var refusal = await store.InTransaction(async work =>
        {
            var accounts = await AccountBatch.Lock(work, [supply.ToString()]);
            var tracked = accounts[supply.ToString()];
            var isRepeat = !string.IsNullOrEmpty(key) && tracked.Account.Plan?.Requests.Contains(fingerprint) == true;
            if (tracked.Account.Supply is null || isRepeat)
            {
                return null;
            }

            var refusal = await Decide(work, tracked, decide);
            if (refusal is null)
            {
                // With or without a key, this also has a held bill looked at again.
                tracked.Record(new RequestMet(fingerprint));
                accounts.Save();
            }

            return refusal;
        });
        runs.Wake();
        return refusal;
    }

    private async Task<string?> Decide(UnitOfWork work, TrackedAccount tracked, Decision decide)
    {
        var offers = await offerCopies.Load(work.Session, [tracked.Account]);
        var today = clock.Today();
        if (tracked.Account.PlanOf(offers, today) is not { } plan)
        {
            return "the supply's offer has no instalment plan";
        }

        return await decide(tracked, plan, today);
    }
}
