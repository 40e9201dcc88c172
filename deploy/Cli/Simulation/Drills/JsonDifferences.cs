using System.Text.Json.Nodes;

namespace Billing.Cli.Simulation.Drills;

/// <summary>Says in which fields two JSON values differ.</summary>
internal static class JsonDifferences
{
    private const int LongestValue = 160;

    public static IEnumerable<string> Between(JsonNode? expected, JsonNode? actual, string path = "") =>
        (expected, actual) switch
        {
            (JsonObject expectedFields, JsonObject actualFields) => BetweenObjects(expectedFields, actualFields, path),
            (JsonArray expectedItems, JsonArray actualItems) => BetweenArrays(expectedItems, actualItems, path),
            _ => BetweenValues(expected, actual, path),
        };

    private static IEnumerable<string> BetweenObjects(JsonObject expected, JsonObject actual, string path)
    {
        var names = expected.Concat(actual).Select(field => field.Key).Distinct();
        return names.SelectMany(name => Between(expected[name], actual[name], $"{path}.{name}"));
    }

    private static IEnumerable<string> BetweenArrays(JsonArray expected, JsonArray actual, string path)
    {
        var indexes = Enumerable.Range(0, Math.Max(expected.Count, actual.Count));
        return indexes.SelectMany(index =>
            Between(expected.ElementAtOrDefault(index), actual.ElementAtOrDefault(index), $"{path}[{index}]")
        );
    }

    private static IEnumerable<string> BetweenValues(JsonNode? expected, JsonNode? actual, string path)
    {
        if (!JsonNode.DeepEquals(expected, actual))
        {
            yield return $"{path.TrimStart('.')} is {Show(actual)}, not {Show(expected)}".TrimStart();
        }
    }

    private static string Show(JsonNode? value)
    {
        var text = value?.ToJsonString(BillingJson.Options) ?? "absent";
        return text.Length > LongestValue ? text[..LongestValue] : text;
    }
}
