using Billing.Inputs;
using Billing.Invoicing.Receivables.Debts;
using Billing.ServiceDefaults.Api;

namespace Billing.Invoicing.Dunning.Suspensions;

/// <summary>A request to suspend that the office has made of the distributor, or what followed it.</summary>
/// <param name="On">Left out, it is today.</param>
/// <param name="Note">Such as the distributor's reference.</param>
internal sealed record SuspensionReport(SuspensionStep Step, LocalDate? On = null, string? Note = null);

/// <param name="Entry">The entry's number. It must be the latest that stands.</param>
internal sealed record SuspensionTakeBack(int Entry, string Reason);

/// <param name="Protected">Whether the customer cannot be disconnected. Left out, the RCU extract decides.</param>
internal sealed record ProtectionChoice(string Reason, bool? Protected = null);

/// <summary>
/// What the office records on suspending a supply, whose paid debts must be loaded too. Each action returns why it is
/// refused, or null.
/// </summary>
internal sealed class SuspensionActions(SupplyArrears supply)
{
    private ArrearsCase Case => supply.Case;

    private LocalDate Today => supply.Today;

    public string? Report(SuspensionReport report)
    {
        var entry = new SuspensionEntry(Case.Entries.Count + 1, report.Step, report.On ?? Today, report.Note);
        if (IsRepeat(entry))
        {
            return null;
        }

        var mistake = SupplyOrders.Text("note", entry.Note) ?? CheckDay(entry);
        if (mistake is not null)
        {
            return mistake;
        }

        return entry.Step == SuspensionStep.Requested ? Request(entry) : FollowRequest(entry);
    }

    public string? TakeBack(SuspensionTakeBack takeBack)
    {
        if (new GivenReason(takeBack.Reason).FindMistake() is { } mistake)
        {
            return mistake;
        }

        if (Case.Entries.FirstOrDefault(entry => entry.Number == takeBack.Entry) is not { } entry)
        {
            return $"the supply has no entry {takeBack.Entry} on a suspension";
        }

        if (entry.TakenBack is not null)
        {
            return null;
        }

        if (entry.Number != Case.LatestEntry?.Number)
        {
            return "the later entries on the suspension must be taken back first";
        }

        supply.Record(new SuspensionEntryTakenBack(entry.Number, Today, takeBack.Reason));
        AlignDebts();
        if (entry.Step == SuspensionStep.Maintained || (entry.EndsRequest && HasLostItsGrounds()))
        {
            SuspensionDoubts.DoubtRequest(supply.Receivables);
        }

        return null;
    }

    public string? SetProtection(ProtectionChoice choice)
    {
        if (new GivenReason(choice.Reason).FindMistake() is { } mistake)
        {
            return mistake;
        }

        var wasProtected = supply.IsProtected;
        var isOverruled = choice.Protected == false && wasProtected;
        if (choice.Protected != Case.Protection?.Protected || isOverruled)
        {
            supply.Record(new ProtectionSet(choice.Protected, Today, choice.Reason));
            FollowProtection(wasProtected);
        }

        return null;
    }

    public void FollowExtract(ExtractProtection extract)
    {
        var wasProtected = supply.IsProtected;
        supply.Extract = extract;
        FollowProtection(wasProtected);
    }

    private void FollowProtection(bool wasProtected)
    {
        if (supply.IsProtected && !wasProtected)
        {
            SuspensionDoubts.DoubtRequest(supply.Receivables);
        }

        new DunningSteps(supply).Reschedule();
    }

    /// <summary>A request may be maintained twice in a day, if something new has put it in doubt.</summary>
    private bool IsRepeat(SuspensionEntry entry)
    {
        var isAsLatest = Case.LatestEntry is { } latest && latest.Step == entry.Step && latest.On == entry.On;
        return isAsLatest && !(entry.Step == SuspensionStep.Maintained && supply.IsRequestInDoubt);
    }

    private string? CheckDay(SuspensionEntry entry)
    {
        if (entry.On > Today)
        {
            return "on must not be after today";
        }

        return Case.LatestEntry is { } latest && entry.On < latest.On
            ? $"on must not be before {latest.On.Iso()}, the day of the previous entry"
            : null;
    }

    private string? Request(SuspensionEntry entry)
    {
        if (Case.Request is not null)
        {
            return ChaseBar.AlreadyRequested.Explain();
        }

        var terms = new SuspensionTerms(supply);
        var underNotice = supply.ListUnderNotice();
        var debts = underNotice.FindAll(debt => terms.Judge(debt).AllowsOn(entry.On));
        if (debts.Count == 0)
        {
            return ExplainRefusal(underNotice.ConvertAll(terms.Judge));
        }

        supply.Record(entry with { Debts = debts.ConvertAll(debt => debt.Id), Amount = debts.Sum(debt => debt.Claim) });
        AlignDebts();
        return null;
    }

    private static string ExplainRefusal(List<SuspensionVerdict> verdicts)
    {
        if (verdicts.Where(verdict => verdict.Bar is null).Min(verdict => verdict.From) is { } firstDay)
        {
            return $"no suspension may be asked for before {firstDay.Iso()}";
        }

        return verdicts is [{ Bar: { } bar }, ..]
            ? bar.Explain()
            : "no bill that is being chased is under formal notice";
    }

    private string? FollowRequest(SuspensionEntry entry)
    {
        if (Case.Request is null)
        {
            return "no request to suspend stands";
        }

        supply.Record(entry);
        if (entry.Step == SuspensionStep.Maintained)
        {
            ClearDoubts();
        }

        AlignDebts();
        return null;
    }

    /// <summary>Whether something that speaks against the request happened while it was recorded as over.</summary>
    private bool HasLostItsGrounds()
    {
        if (Case.Request is not { } request)
        {
            return false;
        }

        var overdue = request.Debts.Sum(id => Overdue.Calculate(supply.Receivables[id], Today));
        return overdue < request.Amount || supply.IsProtected || !new SuspensionTerms(supply).WasInTime(request);
    }

    /// <summary>The debts of the request that stands are at its stage, and no others are.</summary>
    private void AlignDebts()
    {
        var requested = Case.Request?.Debts ?? [];
        foreach (var debt in supply.Receivables.Debts.Where(debt => debt.Stage >= ArrearsStage.FormalNotice).ToList())
        {
            var isAtItsStage = debt.Stage == ArrearsStage.SuspensionRequested;
            if (requested.Contains(debt.Id) && !isAtItsStage)
            {
                supply.Receivables.Record(debt.Id, new StageReached(ArrearsStage.SuspensionRequested, Today, null));
            }
            else if (!requested.Contains(debt.Id) && isAtItsStage)
            {
                supply.Receivables.Record(debt.Id, new StageReached(ArrearsStage.FormalNotice, Today, NextOn: Today));
            }
        }

        if (Case.Request is null)
        {
            ClearDoubts();
        }

        new DunningSteps(supply).Reschedule();
    }

    private void ClearDoubts()
    {
        foreach (var debt in supply.Receivables.Debts.Where(debt => debt.RequestInDoubt).ToList())
        {
            supply.Receivables.Record(debt.Id, new RequestDoubted(false));
        }
    }
}
