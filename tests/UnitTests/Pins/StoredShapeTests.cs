using System.Text.Json.Serialization;
using Billing.Platform.Messaging;

namespace Billing.UnitTests.Pins;

[Collection(nameof(Programs))]
public sealed class StoredShapeTests
{
    private enum Stage
    {
        Open,
        Paid,
    }

    private enum RenamedStage
    {
        Open,
        Settled,
    }

    [Fact]
    public async Task Documents_and_events_keep_their_names_and_fields()
    {
        var lines =
            from store in (await Programs.Described).Stores
            from shape in store.Dialects.Select(dialect => new JsonShape(dialect))
            from stored in store.Types
            from place in shape.Places(stored.Value)
            select $"{stored.Key} {place}";

        new Pin("stored-shapes.txt").AssertSame(lines);
    }

    [Fact]
    public void Messages_keep_their_fields()
    {
        var shape = new JsonShape(BillingJson.Options);
        var lines = MessageKind.All.SelectMany(
            kind => shape.Places(kind.Message),
            (kind, place) => $"{kind.Name} {place}"
        );

        new Pin("message-shapes.txt").AssertSame(lines);
    }

    [Theory]
    [InlineData(typeof(RenamedProperty), "- $.total Decimal", "+ $.amount Decimal")]
    [InlineData(typeof(RenamedChoice), "- $.stages[] one of open|paid", "+ $.stages[] one of open|settled")]
    [InlineData(typeof(WithComputedProperty), "+ $.is_credit Boolean computed")]
    [InlineData(typeof(SameInJson))]
    public void Only_a_change_to_the_json_shows(Type changed, params string[] expected)
    {
        Assert.Equal(expected, Pin.Changes(Lines(typeof(Released)), Lines(changed)));

        static List<string> Lines(Type type) =>
            [.. new JsonShape(BillingJson.Options).Places(type).Select(place => $"{place}")];
    }

    private sealed record Released(decimal Total, Stage[] Stages);

    private sealed record RenamedProperty(decimal Amount, Stage[] Stages);

    private sealed record RenamedChoice(decimal Total, RenamedStage[] Stages);

    private sealed record WithComputedProperty(decimal Total, Stage[] Stages)
    {
        public bool IsCredit => Total < 0;
    }

    private sealed record SameInJson(List<Stage> Stages, [property: JsonPropertyName("total")] decimal Amount)
    {
        [JsonIgnore]
        public bool IsCredit => Amount < 0;
    }
}
