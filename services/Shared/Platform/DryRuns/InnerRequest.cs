using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http.Features;

namespace Billing.Platform.DryRuns;

/// <summary>Puts a tried request in the place of the one that brought it, and catches the route's answer.</summary>
internal sealed class InnerRequest(HttpContext http, RequestDelegate routes)
{
    public async Task<InnerResponse> Send(TriedRequest request)
    {
        Substitute(request);
        var realBody = http.Features.GetRequiredFeature<IHttpResponseBodyFeature>();
        using var buffer = new MemoryStream();
        var caughtBody = new StreamResponseBodyFeature(buffer);
        http.Features.Set<IHttpResponseBodyFeature>(caughtBody);
        try
        {
            await routes(http);
            await caughtBody.CompleteAsync();
            return new InnerResponse(http.Response.StatusCode, http.Response.ContentType, buffer.ToArray());
        }
        finally
        {
            http.Features.Set(realBody);
            http.Response.Clear();

            // The service's metrics would count the request under the real route.
            http.SetEndpoint(null);
        }
    }

    private void Substitute(TriedRequest request)
    {
        var address = request.Address.Split('?', 2);
        http.Request.Path = PathString.FromUriComponent(address[0]);
        http.Request.QueryString = address is [_, var query] ? new QueryString($"?{query}") : QueryString.Empty;
        http.Request.Headers.Clear();
        foreach (var (name, value) in request.Headers)
        {
            http.Request.Headers[name] = value;
        }

        http.Request.Body = new MemoryStream(request.Body);
        http.Request.ContentLength = request.Body.Length;
        http.Features.Set<IHttpRequestBodyDetectionFeature>(new BodyDetection(request.Body.Length > 0));
    }

    private sealed record BodyDetection(bool CanHaveBody) : IHttpRequestBodyDetectionFeature;
}

internal sealed record InnerResponse(int Status, string? ContentType, byte[] Body)
{
    public bool IsRefusal => Status >= StatusCodes.Status400BadRequest;

    public JsonNode? ReadJson() => Body.Length == 0 ? null : JsonNode.Parse(Body);

    public IResult ToResult() =>
        Body.Length == 0 ? Results.StatusCode(Status) : Results.Text(Body, ContentType, Status);
}
