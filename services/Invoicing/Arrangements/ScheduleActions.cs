using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Pdf;
using Billing.ServiceDefaults.Api;
using static Billing.Invoicing.Arrangements.ArrangementOutcome;

namespace Billing.Invoicing.Arrangements;

/// <summary>
/// The office agrees that a bill, and perhaps others of its supply, is paid in parts, or withdraws that.
/// </summary>
/// <param name="ledger">It has all the supply's debts, the paid ones too.</param>
internal sealed class ScheduleActions(ReceivablesLedger ledger, Debt named)
{
    private SupplyReceivables Receivables => ledger[named.Supply];

    private LocalDate Today => ledger.Today;

    public ArrangementOutcome Agree(ScheduleRequest request)
    {
        var mistake = new GivenReason(request.Reason).FindMistake()
            ?? ScheduleParts.FindMistakeInRequest(request, Today)
            ?? FindStrangeBill(request);
        if (mistake is not null)
        {
            return Refused(mistake);
        }

        if (IsRepeat(request))
        {
            return Done;
        }

        var debts = Receivables.Debts.Where(debt => IsNamed(debt, request) || IsTakenIn(debt, request)).ToList();
        var total = debts.Sum(debt => debt.Claim);
        var parts = ScheduleParts.Build(request, total);
        var objection = debts.Select(FindObjection).FirstOrDefault(cause => cause is not null)
            ?? ScheduleParts.FindMistakeInParts(parts, total, ledger.Arrangements.CarryBelow, Today)
            ?? FindEarlyPart(debts, parts)
            ?? (request.ByDebit ? Receivables.Account.WhyNotDebit(Today) : null);
        return objection is null ? Record(request, debts, parts) : Refused(objection);
    }

    /// <summary>What is left of its bills is due again, and is collected as it was before.</summary>
    public ArrangementOutcome Withdraw(GivenReason request)
    {
        if (request.FindMistake() is { } mistake)
        {
            return Refused(mistake);
        }

        if (named.StandingSchedule is not { } schedule)
        {
            return named.Schedules.Count > 0 ? Done : Refused("it is in no schedule");
        }

        var debts = ListDebtsIn(schedule);
        foreach (var debt in debts)
        {
            Receivables.Record(debt.Id, new ScheduleWithdrawn(Today, request.Reason));

            // A return, or the office, may have switched it since.
            if (debt.ByDebit == schedule.ByDebit)
            {
                SwitchDebit(debt, debt.Schedules[^1].WasByDebit && Receivables.Account.WhyNotDebit(Today) is null);
            }
        }

        var total = schedule.Parts.Sum(part => part.Amount);
        var letterId = $"{schedule.Id}-withdrawn";
        return Told(ArrangementLetters.Write(ledger, letterId, ArrangementTopic.PartsWithdrawn, debts, total));
    }

    private static string? FindObjection(Debt debt) =>
        debt switch
        {
            { StandingSchedule: not null } => $"the bill {debt.Number} is in a schedule already: withdraw that first",
            { Claim: <= 0 } => $"the bill {debt.Number} has nothing that can be asked for",
            { IsWithBank: true } => $"the direct debit of the bill {debt.Number} is with the bank",
            _ => null,
        };

    /// <summary>A schedule gives time. It never asks for a bill before that is due.</summary>
    private static string? FindEarlyPart(List<Debt> debts, List<SchedulePart> parts)
    {
        var ofOlderBills = 0m;
        foreach (var debt in debts)
        {
            var askedEarly = parts.Where(part => part.On < debt.LastDayToPay).Sum(part => part.Amount);
            if (askedEarly > ofOlderBills)
            {
                return $"a part would ask for the bill {debt.Number} before it is due, on {debt.LastDayToPay.Iso()}";
            }

            ofOlderBills += debt.Claim;
        }

        return null;
    }

    /// <summary>A bill that was issued anew answers to its first number too.</summary>
    private static bool HasNumber(Debt debt, string? number) =>
        Bill.IdOf(number ?? "") is { } id && (id == debt.Id || id == Bill.IdOf(debt.Number));

    private string? FindStrangeBill(ScheduleRequest request)
    {
        var strange = (request.OtherBills ?? []).Where(number =>
            !Receivables.Debts.Any(debt => HasNumber(debt, number))
        );
        return strange.Select(number => $"this supply has no bill {number} with an amount due").FirstOrDefault();
    }

    private bool IsNamed(Debt debt, ScheduleRequest request) =>
        debt.Id == named.Id || request.OtherBills?.Any(number => HasNumber(debt, number)) == true;

    private bool IsTakenIn(Debt debt, ScheduleRequest request) =>
        request.WithOverdue && debt.OverdueOn(Today) > 0 && FindObjection(debt) is null;

    /// <summary>Parts may have been paid since, so equal parts are worked out on the schedule's own total.</summary>
    private bool IsRepeat(ScheduleRequest request)
    {
        if (named.StandingSchedule is not { } standing || standing.ByDebit != request.ByDebit)
        {
            return false;
        }

        var wanted = Receivables.Debts.Where(debt => IsNamed(debt, request)).ToList();
        var hasThemAll = wanted.TrueForAll(debt => debt.StandingSchedule?.Id == standing.Id);
        var hasNoOthers = request.WithOverdue || wanted.Count == standing.Bills.Count;
        var parts = ScheduleParts.Build(request, standing.Parts.Sum(part => part.Amount));
        return hasThemAll && hasNoOthers && parts.SequenceEqual(standing.Parts);
    }

    private List<Debt> ListDebtsIn(Schedule schedule) =>
        [.. Receivables.Debts.Where(debt => debt.StandingSchedule?.Id == schedule.Id)];

    private ArrangementOutcome Record(ScheduleRequest request, List<Debt> debts, List<SchedulePart> parts)
    {
        var schedule = new Schedule(
            $"{debts[0].Id}-parts-{debts[0].Schedules.Count + 1}",
            Today,
            debts.ConvertAll(debt => debt.Number),
            parts,
            request.ByDebit,
            ledger.Arrangements.GraceDays,
            request.Reason
        );
        foreach (var debt in debts)
        {
            Receivables.Record(debt.Id, schedule with { WasByDebit = debt.ByDebit });
            SwitchDebit(debt, request.ByDebit);
        }

        var total = parts.Sum(part => part.Amount);
        return Told(ArrangementLetters.Write(ledger, schedule.Id, ArrangementTopic.PartsAgreed, debts, total));
    }

    private void SwitchDebit(Debt debt, bool byDebit)
    {
        if (debt.ByDebit != byDebit)
        {
            Receivables.Record(debt.Id, new DebitSwitched(byDebit));
        }
    }
}
