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
    public static string? Between<T>(T found, T expected, string source) =>
        First(
            JsonSerializer.SerializeToNode(found, BillingJson.Options),
            JsonSerializer.SerializeToNode(expected, BillingJson.Options),
            ""
        )
            is var (path, left, right)
            ? $"{(path.Length > 0 ? path.TrimStart('.') : "it")} "
                + (
                    IsNumber(left) && IsNumber(right)
                        ? $"is {left}, but {right} by {source}"
                        : $"does not agree with {source}"
                )
            : null;

    public static string? Between(string what, decimal found, decimal expected, string source) =>
        found == expected ? null : $"{what} is {found}, but {expected} by {source}";

    private static bool IsNumber(JsonNode? node) => node?.GetValueKind() == JsonValueKind.Number;

    private static (string Path, JsonNode? Left, JsonNode? Right)? First(
        JsonNode? left,
        JsonNode? right,
        string path
    ) =>
        JsonNode.DeepEquals(left, right)
            ? null
            : (left, right) switch
            {
                (JsonObject one, JsonObject other) => one.Concat(other)
                    .Select(field => First(one[field.Key], other[field.Key], $"{path}.{field.Key}"))
                    .FirstOrDefault(found => found is not null),
                (JsonArray one, JsonArray other) when one.Count == other.Count => one.Select(
                        (item, n) => First(item, other[n], $"{path}[{n}]")
                    )
                    .FirstOrDefault(found => found is not null),
                _ => (path, left, right),
            };
}
