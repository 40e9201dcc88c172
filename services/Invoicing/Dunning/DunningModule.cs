using Billing.Platform.Hosting;
using Billing.ServiceDefaults.Hosting;

namespace Billing.Invoicing.Dunning;

/// <summary>
/// Chasing unpaid bills: the reminder, the formal notice, and the proposal to suspend. A run takes its steps.
/// </summary>
internal static class DunningModule
{
    public static void AddDunning(this ServiceHost host)
    {
        host.Services.AddSingleton(host.Configuration.Read<ArrearsSettings>("Arrears"));
    }
}
