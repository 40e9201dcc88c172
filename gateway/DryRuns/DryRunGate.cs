using Billing.Gateway.Access;
using Billing.Gateway.Routing;
using Billing.Platform.DryRuns;
using Billing.Platform.Messaging;
using Microsoft.AspNetCore.Http.Extensions;
using Yarp.ReverseProxy.Model;

namespace Billing.Gateway.DryRuns;

/// <summary>
/// Stops every request that is only to be tried. One for a service never reaches the proxy, and one for the gateway
/// itself goes on only to a route that knows of dry runs.
/// </summary>
internal static class DryRunGate
{
    private static readonly string[] HeadersOfMeaning = ["Content-Type", "If-Match", "Idempotency-Key"];

    public static void UseDryRuns(this IApplicationBuilder app) => app.Use(Divert);

    private static Task Divert(HttpContext http, RequestDelegate next)
    {
        if (http.Request.IsRead() || http.GetEndpoint() is not { } endpoint)
        {
            return next(http);
        }

        DryRunQuery.CheckSpelling(http.Request.Query);
        if (!http.Request.IsDryRun())
        {
            return next(http);
        }

        if (HttpMethods.IsPost(http.Request.Method) && endpoint.Metadata.GetMetadata<RouteModel>() is { } proxied)
        {
            return TryIn(Enum.GetValues<Service>().Single(service => service.Word() == proxied.Config.ClusterId), http);
        }

        DryRunRule.Require(endpoint);
        return next(http);
    }

    private static async Task TryIn(Service owner, HttpContext http)
    {
        var services = http.RequestServices.GetRequiredService<ServiceClient>();
        var reply = await services.Try(owner, await Copy(http.Request), http.RequestAborted);
        var result = reply.Effect is { } effect
            ? Results.Ok(new DryRunAnswer(reply.Body, effect))
            : Results.Json(reply.Body, contentType: "application/problem+json", statusCode: reply.Status);
        await result.ExecuteAsync(http);
    }

    private static async Task<TriedRequest> Copy(HttpRequest request)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        var headers = HeadersOfMeaning
            .Where(request.Headers.ContainsKey)
            .ToDictionary(name => name, name => request.Headers[name].ToString());
        return new TriedRequest(request.GetEncodedPathAndQuery(), headers, body.ToArray());
    }
}
