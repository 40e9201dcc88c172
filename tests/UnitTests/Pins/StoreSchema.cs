using System.Text.Json;
using Billing.Platform.Storage;
using Marten.Services;

namespace Billing.UnitTests.Pins;

/// <summary>What a store was told that it keeps.</summary>
internal sealed class StoreSchema
{
    public StoreSchema(Store store)
    {
        using var session = store.OpenReadSession();
        var options = session.DocumentStore.Options;
        var documents = options.AllKnownDocumentTypes().Select(each => ($"document {each.Alias}", each.DocumentType));
        var events = options
            .Events.AllKnownEventTypes()
            .Select(each => ($"event {each.EventTypeName}", each.EventType));
        foreach (var (name, type) in documents.Concat(events).Where(each => IsOurs(each.Item2)))
        {
            Types.Add($"{options.DatabaseSchemaName} {name}", type);
        }

        ((SystemTextJsonSerializer)options.Serializer()).Configure(Dialects.Add);
    }

    /// <summary>Documents and events, by their stored names.</summary>
    public Dictionary<string, Type> Types { get; } = [];

    /// <summary>The options of the batch writer, and each of Marten's own.</summary>
    public List<JsonSerializerOptions> Dialects { get; } = [BillingJson.Options];

    private static bool IsOurs(Type type) => type.Assembly.FullName!.StartsWith("Billing.", StringComparison.Ordinal);
}
