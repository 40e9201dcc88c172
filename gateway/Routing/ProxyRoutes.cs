using Billing.Gateway.Monitoring;
using Billing.Platform.Api;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;
using Yarp.ReverseProxy.Configuration;
using Yarp.ReverseProxy.Forwarder;
using Yarp.ReverseProxy.Transforms;

namespace Billing.Gateway.Routing;

/// <summary>Which service answers which path. The most specific pattern wins.</summary>
internal static class ProxyRoutes
{
    private static readonly (string Path, Service Service)[] Paths =
    [
        ("/api/offers/{**rest}", Service.Supplies),
        ("/api/offers/{id}/sheet/{**rest}", Service.Rating),
        ("/api/trials/{**rest}", Service.Rating),
        ("/api/notices/{**rest}", Service.Supplies),
        ("/api/search", Service.Supplies),
        ("/api/portfolio/{month}", Service.Supplies),
        ("/api/rated-months/{month}", Service.Rating),
        ("/api/cycle", Service.Invoicing),
        ("/api/refunds/{**rest}", Service.Invoicing),
        ("/api/supplies/{**rest}", Service.Supplies),
        ("/api/supplies/{id}/consumption/{**rest}", Service.MeterReading),
        ("/api/supplies/{id}/months/{**rest}", Service.Rating),
        ("/api/supplies/{id}/preview", Service.Invoicing),
        ("/api/supplies/{id}/statement", Service.Invoicing),
        ("/api/supplies/{id}/plan/{**rest}", Service.Invoicing),
        ("/api/plans/{**rest}", Service.Invoicing),
        ("/api/quotes/{**rest}", Service.Rating),
        ("/api/readings/{**rest}", Service.MeterReading),
        ("/api/prices/{**rest}", Service.IndexIngestion),
        ("/api/rates/{**rest}", Service.IndexIngestion),
        ("/api/rates/proposals/{id}/impact", Service.Invoicing),
        ("/api/waiting-months", Service.Rating),
        ("/api/bills/{**rest}", Service.Invoicing),
        ("/api/holds/{**rest}", Service.Invoicing),
        ("/api/runs/{**rest}", Service.Invoicing),
        ("/api/documents/{**rest}", Service.Invoicing),
        ("/api/print-batches/{**rest}", Service.Invoicing),
        ("/api/e-invoices/{**rest}", Service.Invoicing),
        ("/api/debts/{**rest}", Service.Invoicing),
        ("/api/debits/{**rest}", Service.Invoicing),
        ("/api/payments/{**rest}", Service.Invoicing),
        ("/api/books/{**rest}", Service.Invoicing),
        ("/api/statements/{**rest}", Service.Invoicing),
    ];

    public static void AddProxyRoutes(this IServiceCollection services, IConfiguration configuration)
    {
        // The caller's key stops here. The services know only the gateway's.
        var routes = Paths.Select(each =>
            new RouteConfig
            {
                RouteId = each.Path,
                ClusterId = each.Service.Word(),
                Match = new RouteMatch { Path = each.Path },
            }
                .WithTransformRequestHeaderRemove("Authorization")
                .WithTransformRequestHeaderRemove("Cookie")
                .WithTransformRequestHeader(ApiKeys.Header, configuration.Required("ServiceKey"), append: false)
        );
        var clusters = Enum.GetValues<Service>()
            .Select(service => new ClusterConfig
            {
                ClusterId = service.Word(),
                Destinations = new Dictionary<string, DestinationConfig>
                {
                    [service.Word()] = new()
                    {
                        Address = ServiceCopyBalancer.ReadAddresses(service, configuration)[0].OriginalString,
                    },
                },
            });
        services.AddReverseProxy().LoadFromMemory([.. routes], [.. clusters]);
        services.AddSingleton<IForwarderHttpClientFactory, BalancedProxyClientFactory>();
    }

    public static void MapProxyRoutes(this WebApplication app) =>
        app.MapReverseProxy(proxy =>
            proxy.Use(
                async (http, next) =>
                {
                    // Whoever uploads files and then starts a run expects the run to know of them.
                    if (HttpMethods.IsPost(http.Request.Method) && http.Request.Path.StartsWithSegments("/api/runs"))
                    {
                        await Status.WaitForRest(
                            http.RequestServices.GetRequiredService<ServiceClient>(),
                            http.RequestAborted
                        );
                    }

                    await next(http);
                    if (
                        http.GetForwarderErrorFeature()
                            is {
                                Error: ForwarderError.Request
                                    or ForwarderError.RequestTimedOut
                                    or ForwarderError.RequestBodyDestination
                            }
                        && !http.Response.HasStarted
                    )
                    {
                        var service = http.GetReverseProxyFeature().Route.Config.ClusterId;
                        await TypedResults
                            .Problem(
                                $"The service {service} is not answering. It is safe to send the request again.",
                                statusCode: StatusCodes.Status503ServiceUnavailable
                            )
                            .ExecuteAsync(http);
                    }
                }
            )
        );
}
