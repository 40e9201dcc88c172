using System.Text.Json;

namespace Billing.Gateway.Console.Words;

/// <summary>Words an event of a contract's history from its JSON, by listing every field that has a label.</summary>
internal sealed class ContractEventWords(Language language)
{
    // The order is at the top of the supply's page. The others mean nothing to a reader.
    private static readonly string[] FieldsLeftOut = ["order", "quote", "stamp", "id"];

    public string Describe(JsonElement fields)
    {
        var shown = fields.EnumerateObject().Where(field => !FieldsLeftOut.Contains(field.Name));
        return string.Join("; ", shown.Select(DescribeField).Where(text => text.Length > 0));
    }

    private string DescribeField(JsonProperty field)
    {
        var label = language.Label(field.Name);
        if (field.Value.ValueKind != JsonValueKind.Object)
        {
            return Glossary.Fields.ContainsKey(field.Name) ? $"{label}: {DescribeValue(field)}" : "";
        }

        if (field.Value.TryGetProperty("street", out _))
        {
            return $"{label}: {field.Value.Deserialize<StreetAddress>(BillingJson.Options)?.OnOneLine()}";
        }

        var namesAnOffer = field.Value.TryGetProperty("version", out var version);
        return namesAnOffer ? $"{label}: {field.Value.GetProperty("id")} v{version}" : Describe(field.Value);
    }

    private string DescribeValue(JsonProperty field) =>
        field.Value.ValueKind switch
        {
            // A year takes no thousands mark.
            JsonValueKind.Number when field.Name != "year" => language.Number(field.Value.GetDecimal()),
            JsonValueKind.String => language.Word(field.Value.ToString()),
            _ => language.Word(field.Value.GetRawText()),
        };
}
