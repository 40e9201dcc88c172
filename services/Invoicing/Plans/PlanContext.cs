using Billing.Invoicing.Accounts;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans;

/// <summary>What a decision sees beside the year.</summary>
internal sealed record PlanContext(Plan Plan, Account Account, LocalDate Today);
