using Billing.Inputs;

namespace Billing.ServiceDefaults.Api;

/// <summary>A request that says only why the office makes it.</summary>
public sealed record GivenReason(string Reason)
{
    /// <returns>Null if the reason will do.</returns>
    public string? FindMistake() =>
        string.IsNullOrWhiteSpace(Reason) ? "this needs a reason" : SupplyOrders.Text("reason", Reason);
}
