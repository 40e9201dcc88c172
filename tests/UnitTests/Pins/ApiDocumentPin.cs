using System.Text.Encodings.Web;
using System.Text.Json;
#pragma warning disable IDE0005 // The integration tests compile this file too, and have this one everywhere.
using System.Text.Json.Nodes;
#pragma warning restore IDE0005

namespace Billing.UnitTests.Pins;

/// <summary>The OpenAPI document, with each object's keys in order.</summary>
internal static class ApiDocumentPin
{
    private static readonly Pin File = new("openapi.json");

    private static readonly JsonSerializerOptions Indented = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static JsonNode Pinned() => JsonNode.Parse(File.Text)!;

    public static void AssertSame(JsonNode served) =>
        File.AssertSame(Ordered(served)!.ToJsonString(Indented), text => Facts(JsonNode.Parse(text), ""));

    /// <summary>One line for each value, with the way to it.</summary>
    public static IEnumerable<string> Facts(JsonNode? node, string path) =>
        node switch
        {
            JsonObject { Count: > 0 } fields => fields.SelectMany(field => Facts(field.Value, $"{path}{field.Key} ")),
            JsonArray { Count: > 0 } items => items.SelectMany((item, place) => Facts(item, $"{path}{place} ")),
            _ => [$"{path}= {node?.ToJsonString(Indented)}"],
        };

    private static JsonNode? Ordered(JsonNode? node) =>
        node switch
        {
            JsonObject fields => new JsonObject(
                fields
                    .OrderBy(field => field.Key, StringComparer.Ordinal)
                    .Select(field => KeyValuePair.Create(field.Key, Ordered(field.Value)))
            ),
            JsonArray items => new JsonArray([.. items.Select(Ordered)]),
            _ => node?.DeepClone(),
        };
}
