using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Common;
using Billing.Invoicing.Plans.Sagas;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans;

/// <summary>
/// Everything that reaches a plan between its bills: the signing, the SII's data, choices, and deadlines.
/// </summary>
internal sealed class PlanCommands(PlanSagas sagas, RunSettings runs)
{
    /// <summary>Ending a year reads none of its plan's terms, and the contract may no longer have a plan.</summary>
    public static Plan NoTerms { get; } = new(Kind: default);

    /// <summary>Takes a revision of a supply, and tells its plan if it is news.</summary>
    public async Task RecordSupply(
        TrackedAccount tracked,
        CustomerSupply supply,
        IReadOnlyDictionary<OfferRef, Offer> offers,
        LocalDate today
    )
    {
        var isSignedAnew = supply.SignedAt != tracked.Account.SignedAt;
        var mayHaveMoved = tracked.Account.IsVoided || supply.Supply.FirstDay != tracked.Account.Supply?.FirstDay;
        var before = tracked.Account.Supply;
        var isNews = tracked.Record(SupplyRecorded.From(supply) with { On = today });
        if (!isNews)
        {
            return;
        }

        if (tracked.Account.IsVoided)
        {
            BillingStop.Stop(tracked, today);
            return;
        }

        BillingStop.Resume(tracked, today);

        // The revision that withdrew it may have been overtaken by that of a new signing.
        var wasWithdrawn = supply.Supply.Withdrawn || isSignedAnew;
        if (wasWithdrawn && tracked.Account.Plan is not null)
        {
            await YearsOf(tracked, NoTerms, today).RaiseOnAll(new Ended("the contract was withdrawn"));
            tracked.Record(new SigningUndone());
        }

        var setAside = wasWithdrawn ? null : await Refit(tracked, before, offers, today);
        if (supply.Plan is { } signing)
        {
            var plan = offers[signing.Quote.Terms.Offer].Plan ?? throw NoPlan();
            var opening = new PlanOpening(YearsOf(tracked, plan, today), runs);
            if (mayHaveMoved)
            {
                opening.FollowFirstDay(signing);
            }

            await opening.RecordSigning(signing);
        }

        if (setAside is not null)
        {
            tracked.Record(setAside);
        }
    }

    /// <param name="plan">Null if the deadline has outlived its plan. It then finds no open year.</param>
    public async Task FireDeadline(TrackedAccount tracked, Deadline deadline, Plan? plan, LocalDate today)
    {
        switch (deadline.Kind)
        {
            case DeadlineKind.FirstBill:
                tracked.Record(new BillFellDue(deadline.Day));
                break;
            case DeadlineKind.Answer when tracked.OpenYears.Any(saga => saga.Year.AnswerBy < deadline.Day):
                await YearsOf(tracked, plan ?? NoTerms, today).RaiseOnAll(new DeadlinePassed());
                break;
        }
    }

    /// <returns>Why it is refused, in which case what it did to the account must be thrown away; or null.</returns>
    public async Task<string?> Choose(
        TrackedAccount tracked,
        PlanChoice choice,
        decimal amount,
        Plan plan,
        LocalDate today
    )
    {
        var decisions = await YearsOf(tracked, plan, today).RaiseOnAll(new Chosen(choice, amount));
        if (decisions.Count == 0)
        {
            return RefuseUnexpected(choice, plan);
        }

        var someYearTookIt = decisions.Exists(decision => decision.Refusal is null);
        return someYearTookIt ? null : decisions[0].Refusal;
    }

    /// <param name="amount">
    /// What is open of the bills under formal notice. A Rata Fissa sets its payout off against that.
    /// </param>
    public async Task NoteArrears(
        TrackedAccount tracked,
        decimal amount,
        IReadOnlyDictionary<OfferRef, Offer> offers,
        LocalDate today
    )
    {
        if (tracked.OpenYears.Any(saga => saga.Kind == PlanKind.RataFissa && saga.Year.Arrears != amount))
        {
            var plan = tracked.Account.PlanOf(offers, today) ?? throw NoPlan();
            await YearsOf(tracked, plan, today).RaiseOnAll(new Chosen(PlanChoice.Arrears, amount));
        }
    }

    /// <returns>Why it is refused, or null.</returns>
    public Task<string?> ChangeOption(TrackedAccount tracked, PaymentOption option, Plan plan, LocalDate today) =>
        new PaymentOptionChange(YearsOf(tracked, plan, today), option).Make();

    /// <param name="allYears">The supply's, open or not.</param>
    /// <returns>Why it is refused, in which case what it did to the account must be thrown away; or null.</returns>
    public Task<string?> TakeBack(
        TrackedAccount tracked,
        IReadOnlyList<PlanYearSaga> allYears,
        PlanRequestNoted request,
        string reason,
        Plan plan,
        LocalDate today
    ) => new PlanTakeBack(YearsOf(tracked, plan, today), allYears, request).Make(reason);

    /// <summary>Says when a choice that no open year's state expects would be possible.</summary>
    private static string RefuseUnexpected(PlanChoice choice, Plan plan)
    {
        var (topic, when) = choice switch
        {
            PlanChoice.Keep or PlanChoice.Recalculate or PlanChoice.Variable => (
                PlanTopic.Mismatch,
                "before the first bill, while the question on the SII's data is open"
            ),
            PlanChoice.FalseData => (PlanTopic.Mismatch, "while a Rata Fissa runs"),
            PlanChoice.AcceptProposal or PlanChoice.DeclineProposal => (
                PlanTopic.Proposal,
                "while another tier is proposed"
            ),
            PlanChoice.KeepTier or PlanChoice.Acknowledge => (PlanTopic.Tier, "while a plan with tiers runs"),
            PlanChoice.Reduce or PlanChoice.Payout or PlanChoice.ConfirmPayoutAccount or PlanChoice.Arrears => (
                PlanTopic.Cushion,
                "while a Rata Fissa runs"
            ),
        };
        return plan.Refusal(topic, $"{choice.Word()} is possible only {when}");
    }

    private static InvalidOperationException NoPlan() => new("The supply's offer has no instalment plan.");

    private async Task<PlanSetAside?> Refit(
        TrackedAccount tracked,
        Supply? before,
        IReadOnlyDictionary<OfferRef, Offer> offers,
        LocalDate today
    )
    {
        if (before is null || !PlanRefit.IsNeeded(before, tracked.Account.RequiredSupply))
        {
            return null;
        }

        var plan = tracked.Account.PlanOf(offers, today);
        return await new PlanRefit(YearsOf(tracked, plan ?? NoTerms, today), plan is not null).Make(before.Terms[0]);
    }

    private PlanYears YearsOf(TrackedAccount tracked, Plan plan, LocalDate today) => new(sagas, tracked, plan, today);
}
