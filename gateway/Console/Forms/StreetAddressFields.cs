using System.Text.Json.Nodes;

namespace Billing.Gateway.Console.Forms;

/// <summary>The four fields of an address that the API takes as one.</summary>
internal static class StreetAddressFields
{
    private static readonly string[] Parts = ["street", "postcode", "city", "province"];

    public static IEnumerable<Field> For(string name) => Parts.Select(part => Field.Text($"{name}.{part}"));

    /// <summary>What the fields start with.</summary>
    public static (string Name, object? Value)[] Values(string name, StreetAddress? address) =>
        [
            ($"{name}.street", address?.Street),
            ($"{name}.postcode", address?.Postcode),
            ($"{name}.city", address?.City),
            ($"{name}.province", address?.Province),
        ];

    /// <summary>An address that is filled in by half is sent with blanks, so that the API names them.</summary>
    public static void Complete(JsonObject body, string name)
    {
        if (body[name] is not { } address)
        {
            return;
        }

        foreach (var part in Parts)
        {
            address[part] ??= JsonValue.Create("");
        }
    }
}
