using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Accounts;

// How each event changes an account. An event that may end a held bill's wait marks the account for another try.
internal sealed partial record Account
{
    /// <summary>False for a repeat, and for a version older than the one that is here.</summary>
    public bool IsNews(IAccountEvent happened) =>
        happened switch
        {
            SupplyRecorded recorded => recorded.Supply.Revision > (Supply?.Revision ?? 0),
            MonthRecorded recorded => IsNewerVersion(recorded),
            OutlookReceived received => IsWantedOutlook(received.Outlook),
            ItemRaised raised => Raised.All(known => known.Id != raised.Item.Id),
            _ => true,
        };

    public Account Apply(IAccountEvent happened) =>
        happened switch
        {
            SupplyRecorded recorded => RecordSupply(recorded).RetryIfHeld(),
            MonthRecorded recorded => RecordMonth(recorded).RetryIfHeld(),
            OutlookReceived received => RecordOutlook(received).RetryIfHeld(),
            RatesArrived or CompanyArrived => RetryIfHeld(),

            ClosingUndone undone => Reopen(undone).RetryIfHeld(),

            SigningUndone => this with { Plan = null, SetAside = null },
            PlanSetAside setAside => this with { SetAside = setAside },
            PlanPutBack => this with { Plan = SetAside?.Ledger, SetAside = null },
            PlanYearOpened => this with { PlanYears = PlanYears + 1 },
            IPlanEvent planEvent => ChangePlan(planEvent).RetryIfHeld(),

            BillFellDue due => FallDue(due.Day),
            BillHeld held => this with { Hold = held.Hold, Retry = false },
            BillReleased released => this with { ReleasedDraft = released.Draft, Retry = true },
            ReleaseTakenBack => this with { ReleasedDraft = null },
            HoldLifted => this with { Hold = null, Retry = false },

            BillIssued { Bill.Kind: BillKind.CreditNote } payout => this with
            {
                Plan = Plan?.WithAdjustmentsOf(payout.Bill),
            },
            BillIssued issued => RecordBill(issued.Bill),
            BillCancelled cancelled => ReplaceBill(cancelled.Number, cancelled.Anew)
                .ReplaceItems(cancelled.CreditNote, cancelled.Anew),

            BillingStopped stop => this with { Stop = stop, Hold = null, Retry = false },
            BillingResumed => (this with { Stop = null, Hold = Stop?.Hold }).RetryIfHeld(),
            BillsCredited credited => CreditBills(credited.CreditNotes),
            BillsRestored restored => RestoreBills(restored.Bills).RetryIfHeld(),

            ItemRaised raised => RaiseItem(raised),
            ItemDecided decided => DecideItem(decided).RetryIfHeld(),
            CreditMoved moved => this with { Credit = Credit + moved.Amount },
            CreditSetOff setOff => RecordSetOff(setOff),
            CarryNoted noted => this with { ToCarry = noted.Amounts },
            MandateRecorded recorded => RecordMandate(recorded.Mandate),
            MandateStopped stopped => this with { Stopped = stopped },
            MandateResumed => this with { Stopped = null },
            _ => throw new InvalidOperationException($"{happened.GetType().Name} is not an account's event."),
        };

    /// <summary>A cost is news if no later cost is here, even if a later version that waits is.</summary>
    private bool IsNewerVersion(MonthRecorded recorded)
    {
        var known = FindMonth(recorded.Month);
        var knownVersion = recorded.Totals is null ? known?.Version : known?.Rated?.Version;
        return recorded.Version > (knownVersion ?? 0);
    }

    /// <summary>
    /// Only the outlook that the held bill asked for counts, and a second answer to it only if it lacks less.
    /// </summary>
    private bool IsWantedOutlook(Outlook outlook)
    {
        if (outlook.Key != Hold?.Outlook)
        {
            return false;
        }

        var earlierAnswer = Outlook?.Key == outlook.Key ? Outlook : null;
        return earlierAnswer is null || outlook.WaitsFor.Count < earlierAnswer.WaitsFor.Count;
    }

    private Account RetryIfHeld() => Retry == Held ? this : this with { Retry = Held };

    private Account RecordSupply(SupplyRecorded recorded)
    {
        var account = recorded.SignedAt == SignedAt ? FollowFirstDay(recorded.Supply) : OpenContract(recorded);
        return account with
        {
            Supply = recorded.Supply,
            Customer = recorded.Customer,
            SignedOn = recorded.SignedOn,
            VoidReason = recorded.VoidReason,
            Items = recorded.Items,
            ItemsTakenBack = recorded.ItemsTakenBack,
            Backdated = recorded.On is { } day
                ? [.. Backdated, .. BackdatedDays.Find(Supply, recorded.Supply, day)]
                : Backdated,
            Waivers = recorded.Waivers,
        };
    }

    /// <summary>
    /// A newly signed contract starts from the balance and the deposit that were handed over, if any.
    /// </summary>
    private Account OpenContract(SupplyRecorded recorded)
    {
        var takeover = recorded.Takeover;
        var deposit = takeover is { Deposit: { } amount and > 0 }
            ? new HeldDeposit(amount, takeover.DepositSince ?? recorded.Supply.FirstDay)
            : null;
        return this with
        {
            SignedAt = recorded.SignedAt,
            Takeover = takeover,
            Credit = -(takeover?.Balance ?? 0),
            Deposit = deposit,
            Mandates = [],
        };
    }

    /// <summary>A deposit that was handed over with no day of its own earns interest from the first day.</summary>
    private Account FollowFirstDay(Supply revised)
    {
        var isFromFirstDay = Takeover is { Deposit: > 0, DepositSince: null } && Deposit?.Since == Supply?.FirstDay;
        return isFromFirstDay && Deposit is { } held
            ? this with
            {
                Deposit = held with { Since = revised.FirstDay },
            }
            : this;
    }

    private Account RecordOutlook(OutlookReceived received) =>
        this with
        {
            Outlook = received.Outlook,
            RunDayOfMonth = received.RunDayOfMonth,
        };

    private Account RecordMonth(MonthRecorded recorded)
    {
        var updated = AccountMonth.Merge(FindMonth(recorded.Month), recorded);
        var others = Months.Where(month => month.Month != recorded.Month);
        return this with { Months = [.. others.Append(updated).OrderBy(month => month.Month)] };
    }

    private Account ChangePlan(IPlanEvent happened) =>
        this with
        {
            Plan = (Plan ?? new PlanLedger()).Apply(happened),
            SetAside = null,
        };

    private Account Reopen(ClosingUndone undone) =>
        this with
        {
            ClosedAt = null,
            ResumedOn = ClosedAt?.PlusDays(1),
            Deposit = undone.Deposit,
        };

    /// <summary>A hold that waits for nothing makes the next run of held bills look at the account.</summary>
    private Account FallDue(LocalDate day)
    {
        var hold = Hold ?? new Hold(RunDay: day, Since: day, Unrated: [], WaitsFor: [], Review: [], Draft: null);
        return this with { Hold = hold, Retry = true };
    }

    private Account RecordBill(Bill bill)
    {
        var isClosing = bill.Kind == BillKind.Closing;
        return this with
        {
            Plan = bill.Plan is { } billed ? RequiredPlan.WithoutItemsBilledBy(billed).WithAdjustmentsOf(bill) : Plan,
            Months = [.. Months.Select(month => month.AfterBill(bill))],
            BilledItems = [.. BilledItems, .. bill.Items.Select(item => new BilledItem(item.Id, item.Amount))],
            Deposit = DepositAfter(bill),

            // What a closing bill leaves is refunded, so it must not be set against a later bill as well.
            Credit = isClosing ? 0 : bill.CreditLeft,
            SetOffs = [],
            ToCarry = [],
            ClosedAt = isClosing ? RequiredSupply.End : ClosedAt,
            ResumedOn = null,
            SetAside = null,
            LastBill = bill.ToRef(),
            Hold = null,
            ReleasedDraft = null,
            Retry = false,
        };
    }

    private Account RecordSetOff(CreditSetOff setOff)
    {
        var earlier = SetOffs.Where(known => known.Debt == setOff.Debt).Sum(known => known.Amount);
        var others = SetOffs.Where(known => known.Debt != setOff.Debt);
        var setOffs = others.Append(setOff with { Amount = earlier + setOff.Amount });
        return this with { Credit = Credit - setOff.Amount, SetOffs = [.. setOffs.Where(known => known.Amount != 0)] };
    }

    private HeldDeposit? DepositAfter(Bill bill)
    {
        if (bill.Items.FirstOrDefault(item => item.Kind == OneOffKind.Deposit) is { } charged)
        {
            return new HeldDeposit(charged.Amount, bill.DueDate);
        }

        var isReturned = bill.Items.Any(item => item is { Kind: OneOffKind.DepositReturn, Amount: < 0 });
        return isReturned ? null : Deposit;
    }

    private Account ReplaceBill(string cancelledNumber, Bill replacement) =>
        this with
        {
            Cancelled = [.. Cancelled, cancelledNumber],
            LastBill = replacement.ToRef(),
            Months = [.. Months.Select(month => month.AfterReplacement(replacement))],
        };
}
