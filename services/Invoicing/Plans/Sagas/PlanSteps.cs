using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;

namespace Billing.Invoicing.Plans.Sagas;

/// <summary>
/// Something that happens to a plan year. It is delivered inside the transaction that caused it, so it commits with its
/// cause or not at all.
/// </summary>
internal abstract record PlanStep;

internal sealed record Opened : PlanStep;

/// <summary>The SII has given its data on the supply, which may differ from those that the customer declared.</summary>
internal sealed record SiiReported(Terms BySii) : PlanStep;

/// <summary>
/// An instalment bill is being made: one of this year's, or a later one while this year is unsettled.
/// </summary>
internal sealed record BillDue(DraftBill Draft) : PlanStep;

/// <summary>The year before has been updated late, which changes this year's instalment.</summary>
internal sealed record Revised(Basis Basis) : PlanStep;

/// <param name="Amount">Only <see cref="PlanChoice.Arrears"/> has one.</param>
internal sealed record Chosen(PlanChoice Choice, decimal Amount) : PlanStep;

/// <summary>The customer's time to answer on the SII's data is over.</summary>
internal sealed record DeadlinePassed : PlanStep;

/// <summary>The supply or the plan has ended, and the cushion is settled in one sum.</summary>
internal sealed record Ended(string Why) : PlanStep;

/// <summary>The supply's end, with which the year was closed, has been taken back.</summary>
internal sealed record Resumed : PlanStep;
