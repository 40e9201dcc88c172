using System.Text.Json.Nodes;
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
    private const string CustomerStatement = "/api/customers/{id}/statement";

    private static readonly (string Path, Service Service)[] Paths =
    [
        ("/api/offers/{**rest}", Service.Supplies),
        ("/api/offers/{id}/sheet/{**rest}", Service.Rating),
        ("/api/trials/{**rest}", Service.Rating),
        ("/api/notices/{**rest}", Service.Supplies),
        ("/api/customers/{**rest}", Service.Supplies),
        (CustomerStatement, Service.Invoicing),
        ("/api/search", Service.Supplies),
        ("/api/portfolio/{month}", Service.Supplies),
        ("/api/rated-months/{month}", Service.Rating),
        ("/api/company/{**rest}", Service.Invoicing),
        ("/api/cycle", Service.Invoicing),
        ("/api/refunds/{**rest}", Service.Invoicing),
        ("/api/supplies/{**rest}", Service.Supplies),
        ("/api/supplies/{id}/consumption/{**rest}", Service.MeterReading),
        ("/api/supplies/{id}/months/{**rest}", Service.Rating),
        ("/api/supplies/{id}/preview", Service.Invoicing),
        ("/api/supplies/{id}/statement", Service.Invoicing),
        ("/api/supplies/{id}/plan/{**rest}", Service.Invoicing),
        ("/api/supplies/{id}/one-offs/{**rest}", Service.Invoicing),
        ("/api/supplies/{id}/arrears/{**rest}", Service.Invoicing),
        ("/api/arrears/{**rest}", Service.Invoicing),
        ("/api/mailbox/{**rest}", Service.Invoicing),
        ("/api/indemnities", Service.Invoicing),
        ("/api/plans/{**rest}", Service.Invoicing),
        ("/api/quotes/{**rest}", Service.Rating),
        ("/api/readings/{**rest}", Service.MeterReading),
        ("/api/prices/{**rest}", Service.IndexIngestion),
        ("/api/rates/{**rest}", Service.IndexIngestion),
        ("/api/rates/proposals/{id}/impact", Service.Invoicing),
        ("/api/waiting-months", Service.Rating),
        ("/api/bills/{**rest}", Service.Invoicing),
        ("/api/holds/{**rest}", Service.Invoicing),
        ("/api/failures/{**rest}", Service.Invoicing),
        ("/api/runs/{**rest}", Service.Invoicing),
        ("/api/documents/{**rest}", Service.Invoicing),
        ("/api/print-batches/{**rest}", Service.Invoicing),
        ("/api/e-invoices/{**rest}", Service.Invoicing),
        ("/api/arrangements/{**rest}", Service.Invoicing),
        ("/api/debts/{**rest}", Service.Invoicing),
        ("/api/debits/{**rest}", Service.Invoicing),
        ("/api/transfers/{**rest}", Service.Invoicing),
        ("/api/mandates", Service.Invoicing),
        ("/api/supplies/{id}/mandates/{**rest}", Service.Invoicing),
        ("/api/payments/{**rest}", Service.Invoicing),
        ("/api/movements/{**rest}", Service.Invoicing),
        ("/api/bank-statements/{**rest}", Service.Invoicing),
        ("/api/bank-tables/{**rest}", Service.Invoicing),
        ("/api/reconciliation/{**rest}", Service.Invoicing),
        ("/api/books/{**rest}", Service.Invoicing),
        ("/api/statements/{**rest}", Service.Invoicing),
    ];

    public static void AddProxyRoutes(this IServiceCollection services, IConfiguration configuration)
    {
        var serviceKey = configuration.Required("ServiceKey");
        var routes = Paths.Select(route => BuildRoute(route.Path, route.Service, serviceKey));
        var clusters = Enum.GetValues<Service>().Select(service => BuildCluster(service, configuration));
        services.AddReverseProxy().LoadFromMemory([.. routes], [.. clusters]);
        services.AddSingleton<IForwarderHttpClientFactory, BalancedProxyClientFactory>();
    }

    public static void MapProxyRoutes(this WebApplication app) =>
        app.MapReverseProxy(proxy =>
            proxy.Use(WaitForRestBeforeIssuing).Use(FollowMergedCustomer).Use(ExplainServiceDown)
        );

    /// <summary>The caller's key stops here. The services know only the gateway's.</summary>
    private static RouteConfig BuildRoute(string path, Service service, string serviceKey)
    {
        var route = new RouteConfig
        {
            RouteId = path,
            ClusterId = service.Word(),
            Match = new RouteMatch { Path = path },
        };
        return route
            .WithTransformRequestHeaderRemove("Authorization")
            .WithTransformRequestHeaderRemove("Cookie")
            .WithTransformRequestHeader(ApiKeys.Header, serviceKey, append: false);
    }

    /// <summary>YARP knows only the first copy. <see cref="ServiceCopyBalancer"/> picks the one to ask.</summary>
    private static ClusterConfig BuildCluster(Service service, IConfiguration configuration)
    {
        var firstCopy = ServiceCopyBalancer.ReadAddresses(service, configuration)[0];
        return new ClusterConfig
        {
            ClusterId = service.Word(),
            Destinations = new Dictionary<string, DestinationConfig>
            {
                [service.Word()] = new() { Address = firstCopy.OriginalString },
            },
        };
    }

    /// <summary>
    /// Whoever enters something and then starts a run, or cancels or resends a bill, expects that to know of it.
    /// </summary>
    private static async Task WaitForRestBeforeIssuing(HttpContext http, RequestDelegate next)
    {
        var path = http.Request.Path;
        var issuesDocuments = path.StartsWithSegments("/api/runs") || path.StartsWithSegments("/api/bills");
        if (HttpMethods.IsPost(http.Request.Method) && issuesDocuments)
        {
            await Status.WaitForRest(http.RequestServices.GetRequiredService<ServiceClient>(), http.RequestAborted);
        }

        await next(http);
    }

    /// <summary>Invoicing knows a customer only by their present id, and Supplies which one an id leads to.</summary>
    private static async Task FollowMergedCustomer(HttpContext http, RequestDelegate next)
    {
        if (http.GetReverseProxyFeature().Route.Config.RouteId == CustomerStatement)
        {
            var id = $"{http.GetRouteValue("id")}";
            var services = http.RequestServices.GetRequiredService<ServiceClient>();
            var path = $"/api/customers/{Uri.EscapeDataString(id)}";
            var customer = await services.Get<JsonNode>(Service.Supplies, path, http.RequestAborted);
            if (customer?["id"] is not { } presentId)
            {
                await Refuse.NotFound($"customer {id}").ExecuteAsync(http);
                return;
            }

            http.Request.Path = $"/api/customers/{presentId}/statement";
        }

        await next(http);
    }

    private static async Task ExplainServiceDown(HttpContext http, RequestDelegate next)
    {
        await next(http);

        var isServiceDown =
            http.GetForwarderErrorFeature()?.Error
            is ForwarderError.Request
                or ForwarderError.RequestTimedOut
                or ForwarderError.RequestBodyDestination;
        if (isServiceDown && !http.Response.HasStarted)
        {
            var service = http.GetReverseProxyFeature().Route.Config.ClusterId;
            var problem = TypedResults.Problem(
                $"The service {service} is not answering. It is safe to send the request again.",
                statusCode: StatusCodes.Status503ServiceUnavailable
            );
            await problem.ExecuteAsync(http);
        }
    }
}
