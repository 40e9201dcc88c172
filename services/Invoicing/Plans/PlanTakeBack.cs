using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Plans.Sagas;

namespace Billing.Invoicing.Plans;

/// <summary>
/// Takes back a choice or a change of option. Until a bill has acted on it, the plan is as if it had never been made.
/// After that the plan goes back from the next bill, and what was billed stays in the cushion.
/// </summary>
/// <param name="sagas">All the supply's years, open or not.</param>
internal sealed class PlanTakeBack(PlanYears years, IReadOnlyList<PlanYearSaga> sagas, PlanRequestNoted request)
{
    private TrackedAccount Tracked => years.Tracked;

    private PlanLedger Ledger => years.Account.RequiredPlan;

    private bool HasBillFollowed => years.Account.LastBill?.Number != request.LastBill;

    /// <returns>Why it is refused, in which case what it did to the account must be thrown away; or null.</returns>
    public async Task<string?> Make(string reason)
    {
        if (request.TakenBack is not null)
        {
            return null;
        }

        if (Ledger.LatestStanding is { } latest && latest.Number != request.Number)
        {
            return $"take back the later request first: {latest.Request}, of {latest.On.Iso()}";
        }

        return request.JoinsOrLeaves ? await TakeBackOption(reason) : TakeBackChoice(reason);
    }

    private static bool AnswersQuestion(PlanChoice choice) =>
        choice is PlanChoice.Keep or PlanChoice.Recalculate or PlanChoice.AcceptProposal or PlanChoice.DeclineProposal;

    private async Task<string?> TakeBackOption(string reason)
    {
        if (!Ledger.Stints.SequenceEqual(request.StintsAfter))
        {
            return "the plan's months have changed since that request";
        }

        if (!HasOptionBeenBilled())
        {
            await RestoreYears();
            Tracked.Record(new PlanRequestTakenBack(request.Number, reason, request.Before));
            return null;
        }

        if (await ChangeOptionBack() is { } refusal)
        {
            return refusal;
        }

        var membership = request.Before with { Stints = Ledger.Stints };
        Tracked.Record(new PlanRequestTakenBack(request.Number, reason, membership));
        return null;
    }

    /// <summary>A change counts from the next month, so the bill of its own month does not depend on it.</summary>
    private bool HasOptionBeenBilled()
    {
        var isLaterMonthBilled = years.Account.LastBill?.Issued.ToYearMonth() > request.On.ToYearMonth();
        return HasBillFollowed && (isLaterMonthBilled || !Tracked.OpenYears.Any());
    }

    private Task<string?> ChangeOptionBack()
    {
        var wasOnPlan = request.Before.Stints is [.., { Last: null }];
        var option = wasOnPlan ? PaymentOption.Instalment : PaymentOption.Variable;
        return new PaymentOptionChange(years, option).MakeWithoutLimits();
    }

    /// <summary>Closes the year that the request opened, or opens again those that it closed.</summary>
    private async Task RestoreYears()
    {
        if (request.Years.Count == 0)
        {
            await years.RaiseOnAll(new Ended("the customer had not asked to join"));
        }

        foreach (var before in request.Years)
        {
            var saga = sagas.Single(saga => saga.Id == before.Id);
            if (!saga.Open && !HasBillFollowed)
            {
                Restore(saga with { CurrentState = before.State, Year = before.Year });
            }
        }
    }

    private string? TakeBackChoice(string reason)
    {
        var choice = Enum.GetValues<PlanChoice>().Single(known => known.Word() == request.Request);
        var setsFirstInstalment = choice is PlanChoice.Keep or PlanChoice.Recalculate;
        if (setsFirstInstalment && HasBillFollowed)
        {
            return "the first bill has fixed the instalment: the year's end settles any difference";
        }

        var standsForLaterYears = choice is PlanChoice.Reduce or PlanChoice.Payout or PlanChoice.ConfirmPayoutAccount;
        var touched = Tracked.OpenYears.Where(saga => standsForLaterYears || FindBefore(saga) is not null).ToList();
        if (touched.Count == 0)
        {
            return "the plan year of that choice is over";
        }

        foreach (var saga in touched)
        {
            Restore(Undo(choice, saga, FindBefore(saga) ?? request.Years[^1]));
        }

        Tracked.Record(new PlanRequestTakenBack(request.Number, reason, Ledger.Membership));
        return null;
    }

    private YearBefore? FindBefore(PlanYearSaga saga) => request.Years.FirstOrDefault(before => before.Id == saga.Id);

    private PlanYearSaga Undo(PlanChoice choice, PlanYearSaga saga, YearBefore before)
    {
        var now = saga.Year;
        var then = before.Year;
        var year = choice switch
        {
            PlanChoice.Reduce or PlanChoice.Payout => now with { Choice = then.Choice },
            PlanChoice.ConfirmPayoutAccount => now with { PayoutConfirmed = then.PayoutConfirmed },
            PlanChoice.KeepTier => now with { KeepTier = then.KeepTier },
            PlanChoice.Acknowledge => now with { Task = now.Task ?? then.Task },
            PlanChoice.Keep or PlanChoice.Recalculate => now with { AnswerBy = then.AnswerBy, Opening = then.Opening },
            PlanChoice.DeclineProposal => now with { Declined = then.Declined },
            PlanChoice.AcceptProposal => now with
            {
                Basis = then.Basis,
                Task = then.Task,
                SettleSoon = then.SettleSoon,
            },
            PlanChoice.Variable or PlanChoice.FalseData or PlanChoice.Arrears => throw new InvalidOperationException(
                $"{choice} is not taken back as a choice."
            ),
        };

        // Once a bill has followed, it is the next one that looks at the tier afresh.
        if (HasBillFollowed || !AnswersQuestion(choice))
        {
            return saga with { Year = year };
        }

        var asked = year with { ProposedKwh = then.ProposedKwh };
        return saga with { CurrentState = before.State, Year = asked };
    }

    /// <summary>A question that opens again after its last day can still be answered today.</summary>
    private void Restore(PlanYearSaga saga)
    {
        if (saga.Year.AnswerBy is { } answerBy)
        {
            var lastDay = LocalDate.Max(answerBy, years.Today);
            saga = saga with { Year = saga.Year with { AnswerBy = lastDay } };
            Tracked.Deadlines.Add(new Deadline(saga.Supply, DeadlineKind.Answer, lastDay.PlusDays(1)));
        }

        Tracked.RecordYear(saga, steps: []);
    }
}
