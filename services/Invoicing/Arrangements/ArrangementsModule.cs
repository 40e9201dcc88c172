using Billing.ServiceDefaults.Hosting;

namespace Billing.Invoicing.Arrangements;

/// <summary>
/// What the office agrees or decides on an open bill, with its letters: payment in parts, a hold for a dispute, and a
/// write-off. All of it is stored as events of the debt.
/// </summary>
internal static class ArrangementsModule
{
    public static void AddArrangements(this ServiceHost host)
    {
        host.Services.AddSingleton<ArrangementCommands>();
    }
}
