using System.Text.Json;
using System.Text.Json.Nodes;

namespace Billing.Cli.Api;

/// <summary>Reads the fields of the API's answers. A field that is absent or null is an error that names it.</summary>
internal static class JsonFields
{
    public static JsonNode GetRequired(this JsonNode node, string field) =>
        node[field] ?? throw new InvalidOperationException($"The answer has no {field}.");

    public static string GetText(this JsonNode node, string field) => node.GetRequired(field).ToString();

    public static bool GetFlag(this JsonNode node, string field) => (bool)node.GetRequired(field);

    public static int GetInt(this JsonNode node, string field) => (int)node.GetRequired(field);

    public static long GetLong(this JsonNode node, string field) => (long)node.GetRequired(field);

    public static decimal GetDecimal(this JsonNode node, string field) => (decimal)node.GetRequired(field);

    public static LocalDate GetDay(this JsonNode node, string field) =>
        node.GetRequired(field).Deserialize<LocalDate>(BillingJson.Options);

    /// <returns>Null if the field is absent or null.</returns>
    public static LocalDate? FindDay(this JsonNode node, string field) =>
        node[field].Deserialize<LocalDate?>(BillingJson.Options);

    public static List<JsonNode> GetItems(this JsonNode node, string field) =>
        [
            .. node.GetRequired(field)
                .AsArray()
                .Select(item => item ?? throw new InvalidOperationException($"{field} holds a null.")),
        ];

    /// <summary>A list of texts, such as causes, as one line.</summary>
    public static string GetJoined(this JsonNode node, string field) => string.Join("; ", node.GetItems(field));
}
