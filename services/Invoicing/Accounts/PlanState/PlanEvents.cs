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

internal sealed record CushionMoved(YearMonth Month, ItemKind Kind, decimal Amount) : IPlanEvent;

internal sealed record ItemsScheduled(IReadOnlyList<PlanItem> Items) : IPlanEvent;

/// <summary>
/// Lets a client send a choice again, after a lost answer, without being told that it repeats itself.
/// </summary>
internal sealed record RequestMet(string Key) : IPlanEvent;
