using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Accounts.PlanState;

internal interface IPlanEvent : IAccountEvent;

/// <param name="AskedOn">Null when it was chosen at signing.</param>
/// <param name="Earlier">How many months of its year had passed in another system.</param>
internal sealed record PlanJoined(YearMonth First, bool IncludesCanone, LocalDate? AskedOn, int Earlier = 0)
    : IPlanEvent;

/// <param name="Last">The plan's last month. One before its first means that it never ran.</param>
/// <param name="AskedOn">Null when the customer did not ask, so that it uses up no change of option.</param>
internal sealed record PlanLeft(YearMonth Last, LocalDate? AskedOn) : IPlanEvent;

/// <summary>
/// The supply's first day is in another month than was thought. The plan starts there, and the instalments that were
/// billed count for its first months.
/// </summary>
internal sealed record PlanMoved(YearMonth First) : IPlanEvent;

/// <summary>The closing bill that ended the plan is undone. These are as they were before it.</summary>
/// <param name="Scheduled">Also the sums that take that bill's settlement back.</param>
internal sealed record PlanResumed(
    IReadOnlyList<Stint> Stints,
    IReadOnlyList<PlanItem> Scheduled,
    IReadOnlyList<PlanYearSummary> Settlements
) : IPlanEvent;

internal sealed record CushionMoved(YearMonth Month, ItemKind Kind, decimal Amount) : IPlanEvent;

internal sealed record ItemsScheduled(IReadOnlyList<PlanItem> Items) : IPlanEvent;

/// <summary>A conguaglio or a final settlement has squared some months with their instalments.</summary>
internal sealed record MonthsSettled(PlanYearSummary Settlement) : IPlanEvent;

/// <summary>A correction has come off what is still to be billed of a conguaglio.</summary>
/// <param name="Through">The conguaglio's last month.</param>
/// <param name="Scheduled">All that is still to be billed, of this conguaglio or any other.</param>
internal sealed record PartsLowered(YearMonth Through, decimal By, IReadOnlyList<PlanItem> Scheduled) : IPlanEvent;

/// <summary>
/// Lets a client send a choice again, after a lost answer, without being told that it repeats itself.
/// </summary>
internal sealed record RequestMet(string Key) : IPlanEvent;
