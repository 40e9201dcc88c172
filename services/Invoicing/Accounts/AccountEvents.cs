using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Accounts;

internal interface IAccountEvent;

internal sealed record SupplyRecorded(Supply Supply, Customer Customer) : IAccountEvent
{
    public int SignedAt { get; init; } = 1;

    public Takeover? Takeover { get; init; }

    public IReadOnlyList<OneOff> Items { get; init; } = [];

    public IReadOnlyList<TakenBackItem> ItemsTakenBack { get; init; } = [];

    public IReadOnlyList<Waiver> Waivers { get; init; } = [];

    public LocalDate? SignedOn { get; init; }

    public string? VoidReason { get; init; }

    /// <summary>The day on which invoicing heard of it. Null in events that were stored without.</summary>
    public LocalDate? On { get; init; }

    public static SupplyRecorded From(CustomerSupply contract) =>
        new(contract.Supply, contract.Customer)
        {
            SignedAt = contract.SignedAt,
            SignedOn = contract.SignedOn,
            VoidReason = contract.VoidReason,
            Takeover = contract.Takeover,
            Items = contract.Items,
            ItemsTakenBack = contract.ItemsTakenBack,
            Waivers = contract.Waivers,
        };
}

internal sealed record OutlookReceived(Outlook Outlook) : IAccountEvent
{
    /// <summary>The monthly run's day, from which a plan knows whether a supply ends before an instalment.</summary>
    public int? RunDayOfMonth { get; init; }
}

/// <summary>New rates were published while the bill was held, and may be those that it waits for.</summary>
internal sealed record RatesArrived : IAccountEvent;

/// <summary>The company was set or changed while the bill was held, which may be what it waits for.</summary>
internal sealed record CompanyArrived : IAccountEvent;

/// <summary>The contract was withdrawn before it began, and its plan with it.</summary>
internal sealed record SigningUndone : IAccountEvent;

/// <summary>The end that a closing bill settled was taken back, and the supply runs on.</summary>
/// <param name="Deposit">The deposit that is held from now on.</param>
internal sealed record ClosingUndone(HeldDeposit? Deposit) : IAccountEvent;

/// <summary>The plan as it was before the offer was corrected, in case that is a mistake too.</summary>
/// <param name="Signed">The terms that the first day had.</param>
/// <param name="Years">Those that were open.</param>
internal sealed record PlanSetAside(Terms Signed, PlanLedger? Ledger, IReadOnlyList<PlanYearSaga> Years)
    : IAccountEvent;

/// <summary>The plan is again the one that was set aside.</summary>
internal sealed record PlanPutBack : IAccountEvent;

/// <param name="Totals">Null if this version waits for an input.</param>
internal sealed record MonthRecorded(
    YearMonth Month,
    int Version,
    DayRange? Days,
    MonthTotals? Totals,
    IReadOnlyList<string> WaitsFor,
    bool MeterProblem
) : IAccountEvent
{
    /// <summary>The W3C trace parent of the message that brought it.</summary>
    public string? Trace { get; init; }

    public static MonthRecorded From(RatedMonth month) =>
        new(
            month.Month,
            month.Version,
            month.Days,
            month.Cost is null ? null : MonthTotals.Of(month.Cost),
            month.WaitsFor,
            month.MeterProblem
        );
}

internal sealed record BillHeld(Hold Hold) : IAccountEvent;

/// <summary>What was held is no longer due, as when the supply's end was corrected.</summary>
internal sealed record HoldLifted : IAccountEvent;

/// <summary>A bill falls due on a day of its own, apart from the monthly run.</summary>
internal sealed record BillFellDue(LocalDate Day) : IAccountEvent;

internal sealed record PlanYearOpened : IAccountEvent;

/// <param name="Draft">The release holds only for the very figures that the operator saw.</param>
internal sealed record BillReleased(string Draft, string Reason) : IAccountEvent;

/// <summary>The bill that was released has not been issued yet, and waits for review again.</summary>
internal sealed record ReleaseTakenBack(string Reason) : IAccountEvent;

internal sealed record BillIssued(Bill Bill) : IAccountEvent;

internal sealed record BillCancelled(string Number, Bill CreditNote, Bill Anew) : IAccountEvent;

/// <summary>Interest, a bank's fee or an indemnity, for the next bill. The same id counts once.</summary>
internal sealed record ItemRaised(OneOff Item) : IAccountEvent
{
    /// <summary>Set if the item waits for the office's decision.</summary>
    public ItemQuestion? Question { get; init; }
}

/// <summary>The office takes a raised item back, or says that it is owed.</summary>
internal sealed record ItemDecided(string Item, bool Owed, string Reason, LocalDate On) : IAccountEvent;

/// <param name="Source">The payment or credit note that it comes from.</param>
internal sealed record CreditMoved(decimal Amount, string Source) : IAccountEvent;

/// <summary>Some of the account's credit has paid a bill.</summary>
/// <param name="Amount">Negative when that is taken back.</param>
internal sealed record CreditSetOff(string Debt, string Bill, decimal Amount) : IAccountEvent;

/// <summary>The small amounts that the next bill is to ask for, in place of those noted before.</summary>
internal sealed record CarryNoted(IReadOnlyList<CarriedAmount> Amounts) : IAccountEvent;

/// <summary>The office has resumed the mandate, or the return that stopped it was itself taken back.</summary>
internal sealed record MandateResumed : IAccountEvent;

/// <param name="Reason">The bank's code, or <see cref="ByOffice"/>.</param>
internal sealed record MandateStopped(string Mandate, string Reason) : IAccountEvent
{
    public const string ByOffice = "office";
}
