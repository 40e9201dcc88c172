using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;

namespace Billing.Invoicing.Plans.Sagas;

/// <summary>
/// Something that happens to a plan year. It is delivered inside the transaction that caused it, so it commits with its
/// cause or not at all.
/// </summary>
internal abstract class PlanStep
{
    /// <summary>Set by <see cref="PlanSagas"/>, as are the two below.</summary>
    public PlanYearSaga Saga { get; set; } = null!;

    public Func<PlanContext> Setting { get; set; } = null!;

    /// <summary>Takes each decision as it is made, so that the next one sees its effect on the account.</summary>
    public Action<PlanDecision> Take { get; set; } = null!;
}

internal sealed class Opened : PlanStep;

internal sealed class SiiReported(Terms bySii) : PlanStep
{
    public Terms BySii => bySii;
}

/// <summary>
/// An instalment bill is being made: one of this year's, or a later one while this year is unsettled.
/// </summary>
internal sealed class BillDue(DraftBill draft) : PlanStep
{
    public PlanPosition Bill => new(Setting().Account, draft);
}

/// <summary>The year before has been updated late.</summary>
internal sealed class Revised(Basis basis) : PlanStep
{
    public Basis Basis => basis;
}

internal sealed class Chosen(PlanChoice choice, decimal amount) : PlanStep
{
    public PlanChoice Choice => choice;

    public decimal Amount => amount;
}

internal sealed class DeadlinePassed : PlanStep;

/// <summary>The supply or the plan has ended, and the cushion is settled in one sum.</summary>
internal sealed class Ended(string why) : PlanStep
{
    public string Why => why;
}
