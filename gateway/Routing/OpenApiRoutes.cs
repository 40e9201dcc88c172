using System.Text.Json.Nodes;
using Billing.Platform.Messaging;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Billing.Gateway.Routing;

/// <summary>One OpenAPI document, joined from the gateway's own and those of the services.</summary>
internal static class OpenApiRoutes
{
    public static void MapApiDescription(this WebApplication app) =>
        app.MapGet("/api/openapi.json", JoinDocuments).ExcludeFromDescription();

    private static async Task<JsonObject> JoinDocuments(
        [FromKeyedServices("v1")] IOpenApiDocumentProvider own,
        ServiceClient services,
        CancellationToken cancel
    )
    {
        var ownDocument = await own.GetOpenApiDocumentAsync(cancel);
        var ownJson = await ownDocument.SerializeAsJsonAsync(OpenApiSpecVersion.OpenApi3_1, cancel);
        var whole = JsonNode.Parse(ownJson)?.AsObject()
            ?? throw new InvalidOperationException("The gateway has no OpenAPI document.");
        var paths = whole.Child("paths");
        var components = whole.Child("components");

        var requests = Enum.GetValues<Service>()
            .Select(service => services.GetRequired<JsonObject>(service, "/internal/openapi.json", cancel));
        foreach (var part in await Task.WhenAll(requests))
        {
            Copy(part["paths"], paths);
            Copy(part["components"]?["schemas"], components.Child("schemas"));
        }

        whole.Remove("servers");
        whole.Remove("tags");
        whole["info"] = new JsonObject { ["title"] = "Billing API", ["version"] = "1" };

        // Every route needs a key, except the health check.
        components["securitySchemes"] = new JsonObject
        {
            ["key"] = new JsonObject { ["type"] = "http", ["scheme"] = "bearer" },
        };
        whole["security"] = new JsonArray(new JsonObject { ["key"] = new JsonArray() });
        paths.Child("/health").Child("get")["security"] = new JsonArray();
        return whole;
    }

    private static JsonNode Child(this JsonNode parent, string name) =>
        parent[name] ?? throw new InvalidOperationException($"The gateway's OpenAPI document has no {name}.");

    private static void Copy(JsonNode? from, JsonNode to)
    {
        foreach (var (name, value) in from?.AsObject() ?? [])
        {
            to[name] = value?.DeepClone();
        }
    }
}
