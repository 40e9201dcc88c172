using System.Text.Json.Nodes;
using Billing.Platform.Messaging;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Billing.Gateway.Routing;

/// <summary>One OpenAPI document, joined from the gateway's own and those of the services.</summary>
internal static class OpenApiRoutes
{
    public static void MapApiDescription(this WebApplication app) =>
        app.MapGet(
                "/api/openapi.json",
                async (
                    [FromKeyedServices("v1")] IOpenApiDocumentProvider own,
                    ServiceClient backends,
                    CancellationToken cancel
                ) =>
                {
                    var whole = JsonNode
                        .Parse(
                            await (await own.GetOpenApiDocumentAsync(cancel)).SerializeAsJsonAsync(
                                OpenApiSpecVersion.OpenApi3_1,
                                cancel
                            )
                        )!
                        .AsObject();
                    foreach (
                        var part in await Task.WhenAll(
                            Enum.GetValues<Service>()
                                .Select(service => backends.Get<JsonObject>(service, "/internal/openapi.json", cancel))
                        )
                    )
                    {
                        Copy(part!["paths"], whole["paths"]!);
                        Copy(part["components"]?["schemas"], whole["components"]!["schemas"]!);
                    }

                    whole.Remove("servers");
                    whole.Remove("tags");
                    whole["info"] = new JsonObject { ["title"] = "Billing API", ["version"] = "1" };
                    whole["components"]!["securitySchemes"] = new JsonObject
                    {
                        ["key"] = new JsonObject { ["type"] = "http", ["scheme"] = "bearer" },
                    };
                    whole["security"] = new JsonArray(new JsonObject { ["key"] = new JsonArray() });
                    whole["paths"]!["/health"]!["get"]!["security"] = new JsonArray();
                    return whole;
                }
            )
            .ExcludeFromDescription();

    private static void Copy(JsonNode? from, JsonNode to)
    {
        foreach (var (name, value) in from?.AsObject() ?? [])
        {
            to[name] = value?.DeepClone();
        }
    }
}
