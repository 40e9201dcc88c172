using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using Json.Schema;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Billing.IntegrationTests.Support;

/// <summary>
/// The published contract, docs/asyncapi.yaml. Here every object is closed, so that a field which is sent and not
/// documented fails.
/// </summary>
internal static class AsyncApi
{
    private static readonly JsonNode Document = Load();
    private static readonly ConcurrentDictionary<string, JsonSchema> Schemas = [];

    public static IEnumerable<string> MessagesOn(string channel) =>
        Document.Field("channels").Field(channel).Field("messages").AsObject().Select(message => message.Key);

    public static List<JsonNode> ExamplesOf(string message) =>
        Message(message).Items("examples").ConvertAll(example => example.Field("payload"));

    public static bool Allows(string message, JsonNode payload) =>
        Schemas
            .GetOrAdd(message, SchemaOf)
            .Evaluate(
                JsonSerializer.SerializeToElement(payload),
                new EvaluationOptions { RequireFormatValidation = true }
            )
            .IsValid;

    public static void AssertSatisfies(string message, JsonNode payload) =>
        Assert.True(Allows(message, payload), $"This is not a valid {message}: {payload.ToJsonString()}");

    private static JsonNode Message(string name) => Document.Field("components").Field("messages").Field(name);

    private static JsonSchema SchemaOf(string message) =>
        JsonSchema.FromText(
            new JsonObject
            {
                ["$schema"] = "http://json-schema.org/draft-07/schema#",
                ["allOf"] = new JsonArray(Message(message).Field("payload").DeepClone()),
                ["definitions"] = Document.Field("components").Field("schemas").DeepClone(),
            }
                .ToJsonString()
                .Replace("#/components/schemas/", "#/definitions/", StringComparison.Ordinal)
        );

    private static JsonNode Load()
    {
        var yaml = new YamlStream();
        yaml.Load(new StringReader(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "asyncapi.yaml"))));
        return Plain(yaml.Documents[0].RootNode);
    }

    private static JsonNode Plain(YamlNode node) =>
        node switch
        {
            YamlMappingNode map => Closed(
                new JsonObject(
                    map.Children.Select(pair => KeyValuePair.Create(pair.Key.ToString(), (JsonNode?)Plain(pair.Value)))
                )
            ),
            YamlSequenceNode list => new JsonArray([.. list.Children.Select(Plain)]),
            YamlScalarNode { Style: ScalarStyle.Plain }
                when decimal.TryParse(
                    node.ToString(),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out var number
                ) => number,
            YamlScalarNode { Style: ScalarStyle.Plain } when bool.TryParse(node.ToString(), out var flag) => flag,
            _ => node.ToString(),
        };

    private static JsonObject Closed(JsonObject node)
    {
        if (node["type"]?.ToString() == "object")
        {
            node["additionalProperties"] = false;
        }

        return node;
    }
}
