using Billing.Platform.Hosting;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Billing.IndexIngestion.Downloads;

internal static class DownloadsModule
{
    /// <summary>
    /// A source runs only if downloads are enabled and it has an address. Each has its own worker, so neither holds up
    /// the other.
    /// </summary>
    public static void AddDownloads(this IServiceCollection services, IConfiguration configuration)
    {
        var settings = configuration.Read<DownloadSettings>("Downloads");
        services.AddSingleton(settings);
        services.TryAddSingleton(TimeProvider.System);
        if (settings is { Enabled: true, GmeAddress.Length: > 0 })
        {
            services.AddHostedService<GmeDownload>();
        }

        if (settings is { Enabled: true, PortaleOfferteAddress.Length: > 0 })
        {
            services.AddHostedService<PortaleOfferteDownload>();
        }
    }
}
