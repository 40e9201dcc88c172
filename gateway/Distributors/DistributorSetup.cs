using Billing.Platform.Hosting;
using Billing.Platform.Partners;

namespace Billing.Gateway.Distributors;

internal static class DistributorSetup
{
    /// <summary>With no distributor declared, the gateway never connects to the broker.</summary>
    public static void AddDistributors(this IServiceCollection services, IConfiguration configuration)
    {
        services.AddSingleton<MessageIntake>();
        foreach (var distributor in AmqpSettings.Read(configuration).Distributors)
        {
            var broker = new Uri(configuration.Required("Broker"));
            services.AddSingleton<IHostedService>(provider =>
                ActivatorUtilities.CreateInstance<DistributorQueueWorker>(provider, distributor, broker)
            );
        }
    }
}
