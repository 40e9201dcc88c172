using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Billing.Platform.Messaging;
using Marten;
using Marten.Events;

namespace Billing.UnitTests.Upgrades;

/// <summary>
/// Events and messages as earlier releases wrote them. A sample is never changed: a new form gets one more.
/// </summary>
public sealed class SampleTests
{
    private const string Message = "message";

    private static readonly List<(string Name, JsonNode Data)> Samples =
    [
        .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Fixtures", "samples.jsonl"))
            .Select(line => JsonNode.Parse(line)!)
            .Select(sample => ($"{sample["of"]}/{sample["name"]}", sample["data"]!)),
    ];

    private static readonly Dictionary<string, Type> Types = Enum.GetValues<Service>()
        .SelectMany(EventsOf)
        .Concat(MessageKind.All.Select(kind => ($"{Message}/{kind.Name}", kind.Message)))
        .ToDictionary();

    public static TheoryData<string> Names => [.. Samples.Select(sample => sample.Name).Distinct()];

    [Fact]
    public void Every_event_and_message_has_a_sample() =>
        Assert.Empty(Types.Keys.Except(Samples.Select(sample => sample.Name)));

    [Theory]
    [MemberData(nameof(Names))]
    public void A_sample_opens_and_loses_no_field(string name) =>
        Assert.All(Samples.Where(sample => sample.Name == name), sample =>
        {
            var type = Assert.Contains(name, Types);
            var written = JsonSerializer.SerializeToNode(
                sample.Data.Deserialize(type, BillingJson.Options),
                type,
                BillingJson.Options
            );

            Assert.Empty(Lost(sample.Data, written));
        });

    private static IEnumerable<string> Lost(JsonNode? old, JsonNode? now) =>
        (old, now) switch
        {
            (null, _) => [],
            (JsonObject fields, JsonObject kept) => fields.SelectMany(field => Lost(field.Value, kept[field.Key])),
            (JsonArray items, JsonArray kept) when items.Count == kept.Count => items
                .Zip(kept, Lost)
                .SelectMany(lost => lost),
            _ => JsonNode.DeepEquals(old, now) ? [] : [old.GetPath()],
        };

    /// <summary>Each document registers its events in a static <c>Register</c>.</summary>
    private static IEnumerable<(string, Type)> EventsOf(Service service)
    {
        var (assembly, options) = (Assembly.Load($"Billing.{service}"), new StoreOptions());
        foreach (var type in assembly.GetTypes())
        {
            type.GetMethod(
                    "Register",
                    BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic,
                    [typeof(StoreOptions)]
                )
                ?.Invoke(null, [options]);
        }

        return ((IReadOnlyEventStoreOptions)options.Events)
            .AllKnownEventTypes()
            .Where(known => known.EventType.Namespace!.StartsWith("Billing.", StringComparison.Ordinal))
            .Select(known => ($"{service.Word()}/{known.EventTypeName}", known.EventType));
    }
}
