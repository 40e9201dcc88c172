namespace Billing.Invoicing.Bills;

/// <summary>What is left of an earlier bill and is too small to chase, so that a later bill asks for it.</summary>
/// <param name="Debt">The id of that bill's debt.</param>
/// <param name="Bill">Its number.</param>
internal sealed record CarriedAmount(string Debt, string Bill, decimal Amount);
