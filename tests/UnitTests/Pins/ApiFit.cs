using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace Billing.UnitTests.Pins;

/// <summary>Compares what a client reads and sends with an OpenAPI document.</summary>
internal sealed class ApiFit(JsonNode document)
{
    private static readonly JsonShape Shape = new(BillingJson.Options);

    /// <summary>The route that would answer: of those that fit, the one with the fewest parameters.</summary>
    public (string Route, JsonNode Operation) Find(string method, string path)
    {
        var segments = path.Split('/');
        var routes =
            from route in document["paths"]!.AsObject()
            let pattern = route.Key.Split('/')
            let operation = route.Value![method.ToLowerInvariant()]
            where operation is not null && pattern.Length == segments.Length
            where pattern.Zip(segments).All(pair => pair.First == pair.Second || pair.First.StartsWith('{'))
            orderby route.Key.Count('{')
            select ($"{method} {route.Key}", operation);
        Assert.True(routes.Any(), $"The API has no route for {method} {path}.");
        return routes.First();
    }

    public static JsonNode? SchemaOf(JsonNode? body) => body?["content"]?["application/json"]?["schema"];

    /// <summary>Where an answer of this schema would not fill the type.</summary>
    public IEnumerable<string> MisfitsInReading(Type type, JsonNode? schema, string path)
    {
        var info = Shape.InfoOf(type);
        var offered = Resolve(schema);
        if (info.Type == typeof(JsonElement))
        {
            return [];
        }

        var kind = KindOf(offered);
        if (!KindsReadBy(info).Contains(kind))
        {
            return [$"{path} is {kind}, and is read as {KindsReadBy(info)[0]}"];
        }

        return info.Kind switch
        {
            JsonTypeInfoKind.Enumerable => MisfitsInReading(info.ElementType!, offered["items"], $"{path}[]"),
            JsonTypeInfoKind.Dictionary => MisfitsInReading(
                info.ElementType!,
                offered["additionalProperties"],
                $"{path}[]"
            ),
            JsonTypeInfoKind.Object => info
                .Properties.Where(IsRead)
                .SelectMany(property => MisfitsOf(property, offered, path)),
            _ when info.Type.IsEnum => WordsOf(offered)
                .Except(WireText.WordsOf(info.Type))
                .Select(word => $"{path} may be {word}"),
            _ => [],
        };
    }

    /// <summary>Where the API would refuse this body.</summary>
    public IEnumerable<string> MisfitsInSending(JsonNode? sent, JsonNode? schema, string path)
    {
        var wanted = Resolve(schema);
        var kind = KindOf(wanted);
        var words = WordsOf(wanted);
        return sent switch
        {
            null => [],
            JsonObject fields when kind == "object" => MisfitsOf(fields, wanted, path),
            JsonArray items when kind == "array" => items.SelectMany(item =>
                MisfitsInSending(item, wanted["items"], $"{path}[]")
            ),
            JsonValue when words.Count > 0 => words.Contains($"{sent}") ? [] : [$"{path} cannot be {sent}"],
            JsonValue value when Fits(value, kind) => [],
            _ => [$"{path} is {kind}, and is sent as {sent.ToJsonString()}"],
        };
    }

    private static bool Fits(JsonValue value, string kind) =>
        value.GetValueKind() switch
        {
            JsonValueKind.Number => kind == "number" || (kind == "integer" && value.TryGetValue<long>(out _)),
            JsonValueKind.String => kind == "string" || (kind == "date" && DateOnly.TryParse($"{value}", out _)),
            _ => kind == "boolean",
        };

    private static bool IsRead(JsonPropertyInfo property) =>
        property.Set is not null || property.AssociatedParameter is not null;

    private static List<string> WordsOf(JsonNode schema) => [.. Texts(schema["enum"])];

    private static IEnumerable<string> Texts(JsonNode? oneOrMany) =>
        (oneOrMany is JsonArray many ? many.AsEnumerable() : [oneOrMany]).OfType<JsonNode>().Select(text => $"{text}");

    private static bool MayBeNull(JsonNode schema) =>
        Texts(schema["type"]).Contains("null") || schema["oneOf"]?.AsArray().Any(choice => MayBeNull(choice!)) == true;

    private static string KindOf(JsonNode schema) =>
        $"{schema["format"]}" is "date" or "date-time"
            ? $"{schema["format"]}"
            : Texts(schema["type"]).FirstOrDefault(type => type != "null") ?? "undescribed";

    private static string[] KindsReadBy(JsonTypeInfo info) =>
        (info.Kind, info.Type.Name) switch
        {
            (JsonTypeInfoKind.Enumerable, _) => ["array"],
            (JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary, _) => ["object"],
            (_, nameof(Boolean)) => ["boolean"],
            (_, nameof(Int32) or nameof(Int64)) => ["integer"],
            (_, nameof(Decimal)) => ["number", "integer"],
            (_, nameof(LocalDate)) => ["date"],
            (_, nameof(Instant)) => ["date-time"],
            (_, nameof(String)) => ["string", "date", "date-time"],
            _ => ["string"],
        };

    private IEnumerable<string> MisfitsOf(JsonPropertyInfo property, JsonNode owner, string path)
    {
        var place = $"{path}.{property.Name}";
        if (owner["properties"]?[property.Name] is not { } field)
        {
            return [$"{place} is not in the answer"];
        }

        var needsValue = !property.IsGetNullable && MayBeNull(field);
        var misfits = MisfitsInReading(property.PropertyType, field, place);
        return needsValue ? misfits.Prepend($"{place} may be left out") : misfits;
    }

    private IEnumerable<string> MisfitsOf(JsonObject fields, JsonNode wanted, string path)
    {
        var lacking = Texts(wanted["required"])
            .Where(name => !fields.ContainsKey(name))
            .Select(name => $"{path}.{name} is not sent");
        return lacking.Concat(
            fields.SelectMany(field =>
                wanted["properties"]?[field.Key] is { } schema
                    ? MisfitsInSending(field.Value, schema, $"{path}.{field.Key}")
                    : [$"{path}.{field.Key} is not in the request"]
            )
        );
    }

    private JsonNode Resolve(JsonNode? schema) =>
        schema switch
        {
            JsonObject when schema["$ref"] is { } reference => Resolve(
                document["components"]!["schemas"]![$"{reference}".Split('/')[^1]]
            ),
            JsonObject when schema["oneOf"] is JsonArray choices => Resolve(
                choices.Single(choice => $"{choice!["type"]}" != "null")
            ),
            JsonObject => schema,
            _ => new JsonObject(),
        };
}
