using System.Text.Json;
using System.Text.Json.Nodes;

namespace Billing.UnitTests.Pins;

/// <summary>
/// The packed forms are found in the stores' own documents, so a new one fails here until it is pinned.
/// </summary>
[Collection(nameof(Programs))]
public sealed class PackedFormTests
{
    private static readonly JsonShape Shape = new(BillingJson.Options);

    [Fact]
    public async Task Packed_choices_keep_their_numbers()
    {
        var lines =
            from form in await Forms()
            from place in Shape.Places(form.Type, form.Path)
            where place.Type.IsEnum
            from choice in Enum.GetValues(place.Type).Cast<Enum>()
            select $"{place.Path} {choice:D} {JsonSerializer.SerializeToNode(choice, place.Type, BillingJson.Options)}";

        new Pin("packed-enums.txt").AssertSame(lines);
    }

    [Fact]
    public async Task Packed_forms_keep_their_bytes_and_open_whole()
    {
        List<string> lines = [$"curve {JsonSerializer.Serialize(new Curve([0, 1, 250, 70_000]), BillingJson.Options)}"];
        foreach (var form in await Forms())
        {
            var packing = new JsonSerializerOptions(BillingJson.Options) { Converters = { form.Converter! } };
            foreach (var sample in Enum.GetValues<Filling>())
            {
                var value = new MadeUpJson(Shape, sample).For(form.Type).Deserialize(form.Type, BillingJson.Options);
                var packed = JsonSerializer.SerializeToNode(value, form.Type, packing);
                var opened = packed.Deserialize(form.Type, packing);

                Assert.True(
                    JsonNode.DeepEquals(Plain(value), Plain(opened)),
                    $"{form.Path} does not open as it was packed."
                );
                lines.Add($"{form.Path} {sample.Word()} {packed}");
            }

            JsonNode? Plain(object? value) => JsonSerializer.SerializeToNode(value, form.Type, BillingJson.Options);
        }

        new Pin("packed-bytes.txt").AssertSame(lines);
    }

    private static async Task<IEnumerable<JsonPlace>> Forms() =>
        from store in (await Programs.Described).Stores
        from stored in store.Types
        from place in Shape.Places(stored.Value, $"{stored.Key} $")
        where place.Converter is not null
        select place;
}
