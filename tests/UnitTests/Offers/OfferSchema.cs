using System.Globalization;
using System.Text.Json;
using Json.Schema;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Billing.UnitTests.Offers;

/// <summary>Checks an offer's file against the shipped JSON Schema, as an editor would.</summary>
internal static class OfferSchema
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "offer.schema.json"))
    );

    public static bool Accepts(string yaml)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(yaml));
        return Schema.Evaluate(JsonSerializer.SerializeToElement(Plain(stream.Documents[0].RootNode))).IsValid;
    }

    private static object Plain(YamlNode node) =>
        node switch
        {
            YamlMappingNode map => map.Children.ToDictionary(pair => pair.Key.ToString(), pair => Plain(pair.Value)),
            YamlSequenceNode list => list.Children.Select(Plain).ToList(),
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
}
