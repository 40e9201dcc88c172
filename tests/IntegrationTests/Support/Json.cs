namespace Billing.IntegrationTests.Support;

/// <summary>
/// Reads the API's answers by their public field names. A missing field fails the test, and shows the answer.
/// </summary>
internal static class Json
{
    public static string Text(this JsonNode node, string field) => node.Field(field).ToString();

    public static decimal Number(this JsonNode node, string field) => (decimal)node.Field(field);

    public static bool Flag(this JsonNode node, string field) => (bool)node.Field(field);

    public static List<JsonNode> Items(this JsonNode node, string field = "items") =>
        [.. node.Field(field).AsArray().OfType<JsonNode>()];

    public static List<string> Texts(this JsonNode node, string field) =>
        node.Items(field).ConvertAll(item => item.ToString());

    public static JsonNode Field(this JsonNode node, string field) =>
        node[field] ?? throw new KeyNotFoundException($"There is no {field} in {node.ToJsonString()}");

    /// <summary>Why a bill recalculates.</summary>
    public static List<string> Reasons(this JsonNode bill) =>
        [.. bill.Items("recalculated").SelectMany(month => month.Items("reasons"), (_, reason) => reason.Text("text"))];

    /// <summary>Every value of that name, at any depth.</summary>
    public static IEnumerable<JsonNode> Everywhere(this JsonNode? node, string field) =>
        node switch
        {
            JsonObject members => members.SelectMany(member =>
                member.Value.Everywhere(field).Concat(member.Key == field && member.Value is { } value ? [value] : [])
            ),
            JsonArray items => items.SelectMany(item => item.Everywhere(field)),
            _ => [],
        };
}
