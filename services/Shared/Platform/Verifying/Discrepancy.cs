using System.Text.Json;
using System.Text.Json.Nodes;

namespace Billing.Platform.Verifying;

/// <summary>
/// Says how two things differ, or gives null. They are compared as today's code writes them, so the form in which they
/// were stored plays no part.
/// </summary>
public static class Discrepancy
{
    /// <param name="source">Where <paramref name="expected"/> comes from, as "its events".</param>
    /// <returns>The first field that differs. Only numbers are quoted, since a text may be personal.</returns>
    public static string? Between<T>(T found, T expected, string source)
    {
        var foundJson = JsonSerializer.SerializeToNode(found, BillingJson.Options);
        var expectedJson = JsonSerializer.SerializeToNode(expected, BillingJson.Options);
        if (FindFirstDifference(foundJson, expectedJson, path: "") is not { } difference)
        {
            return null;
        }

        var field = difference.Path.Length > 0 ? difference.Path.TrimStart('.') : "it";
        var problem =
            IsNumber(difference.Found) && IsNumber(difference.Expected)
                ? $"is {difference.Found}, but {difference.Expected} by {source}"
                : $"does not agree with {source}";
        return $"{field} {problem}";
    }

    public static string? Between(string what, decimal found, decimal expected, string source) =>
        found == expected ? null : $"{what} is {found}, but {expected} by {source}";

    private static bool IsNumber(JsonNode? node) => node?.GetValueKind() == JsonValueKind.Number;

    private static Difference? FindFirstDifference(JsonNode? found, JsonNode? expected, string path)
    {
        if (JsonNode.DeepEquals(found, expected))
        {
            return null;
        }

        if (found is JsonObject foundFields && expected is JsonObject expectedFields)
        {
            var names = foundFields.Concat(expectedFields).Select(field => field.Key);
            return names
                .Select(name => FindFirstDifference(foundFields[name], expectedFields[name], $"{path}.{name}"))
                .FirstOrDefault(difference => difference is not null);
        }

        if (
            found is JsonArray foundItems
            && expected is JsonArray expectedItems
            && foundItems.Count == expectedItems.Count
        )
        {
            return foundItems
                .Select((item, n) => FindFirstDifference(item, expectedItems[n], $"{path}[{n}]"))
                .FirstOrDefault(difference => difference is not null);
        }

        return new Difference(path, found, expected);
    }

    private sealed record Difference(string Path, JsonNode? Found, JsonNode? Expected);
}
