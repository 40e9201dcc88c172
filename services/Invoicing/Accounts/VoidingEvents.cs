using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Accounts;

/// <summary>The supply was voided. What was under way is kept here, in case the voiding is taken back.</summary>
/// <param name="Years">The plan years that were open, as they were.</param>
internal sealed record BillingStopped(IReadOnlyList<PlanYearSaga> Years, Hold? Hold) : IAccountEvent;

/// <summary>The voiding was taken back.</summary>
internal sealed record BillingResumed : IAccountEvent;

/// <summary>Each bill of a voided supply is taken back whole, and so is any balance that was handed over.</summary>
internal sealed record BillsCredited(IReadOnlyList<Bill> CreditNotes) : IAccountEvent;

/// <summary>The bills that a voiding took back are issued anew, with the same amounts.</summary>
internal sealed record BillsRestored(IReadOnlyList<Bill> Bills) : IAccountEvent;
