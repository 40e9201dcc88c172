using Billing.Invoicing.Plans.Sagas;
using Billing.Invoicing.Plans.Upgrading;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Hosting;

namespace Billing.Invoicing.Plans;

/// <summary>
/// The two instalment plans, Rata Fissa and the conguaglio: their decisions, and the sagas that order them.
/// </summary>
internal static class PlansModule
{
    /// <summary>Fills in what <see cref="PlanUpgrade"/> works out, on the plans that were stored without it.</summary>
    public static Migration CompletePlans { get; } = new("complete-plans", PlanUpgradeCommands.UpgradeAll);

    public static void AddPlans(this ServiceHost host)
    {
        host.Services.AddSingleton(host.Configuration.Read<PlanSettings>("Plans"));
        host.Services.AddSingleton<PlanSagas>();
        host.Services.AddSingleton<PlanCommands>();
        host.Services.AddSingleton<PlanBilling>();
        host.Services.AddSingleton<PlanRequestCommands>();
    }

    public static void MapPlansRoutes(this IEndpointRouteBuilder api)
    {
        api.MapPlans();
    }
}
