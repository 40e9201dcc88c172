using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Billing.UnitTests.Pins;

/// <summary>One place in a type's JSON.</summary>
/// <param name="Property">Null for the whole, and for an item of a list.</param>
internal sealed record JsonPlace(string Path, Type Type, string Kind, JsonPropertyInfo? Property)
{
    public JsonConverter? Converter => Property?.CustomConverter;

    public override string ToString()
    {
        var mayBeNull = Property is not null && Nullable.GetUnderlyingType(Property.PropertyType) is not null;
        string?[] words =
        [
            Path,
            Kind,
            mayBeNull ? "optional" : null,
            Property is { IsRequired: true } ? "required" : null,
            Property is { Set: null, AssociatedParameter: null } ? "computed" : null,
            Property is { Get: null } ? "never-written" : null,
            Converter is null ? null : "packed",
        ];
        return string.Join(' ', words.OfType<string>());
    }
}

/// <summary>Every place that the serializer writes or reads in a type, by its name in JSON.</summary>
internal sealed class JsonShape(JsonSerializerOptions dialect)
{
    private readonly JsonSerializerOptions _options = new(dialect)
    {
        TypeInfoResolver = dialect.TypeInfoResolver ?? new DefaultJsonTypeInfoResolver(),
    };

    public JsonTypeInfo InfoOf(Type type) => _options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);

    public IEnumerable<JsonPlace> Places(Type type, string path = "$") => Walk(type, path, null, []);

    public static IEnumerable<JsonPropertyInfo> PropertiesOf(JsonTypeInfo info) =>
        info.Properties.Where(property => property.Get is not null || property.Set is not null);

    private IEnumerable<JsonPlace> Walk(Type type, string path, JsonPropertyInfo? property, Type[] outer)
    {
        var info = InfoOf(type);
        if (outer.Contains(info.Type))
        {
            return [new JsonPlace(path, info.Type, "nested", property)];
        }

        var inner = Parts(info, path)
            .SelectMany(part => Walk(part.Type, part.Path, part.Property, [.. outer, info.Type]));
        return inner.Prepend(new JsonPlace(path, info.Type, KindOf(info), property));
    }

    private static IEnumerable<(Type Type, string Path, JsonPropertyInfo? Property)> Parts(
        JsonTypeInfo info,
        string path
    )
    {
        if (info.ElementType is { } item)
        {
            yield return (item, $"{path}[]", null);
        }

        foreach (var property in PropertiesOf(info))
        {
            yield return (property.PropertyType, $"{path}.{property.Name}", property);
        }

        foreach (var derived in info.PolymorphismOptions?.DerivedTypes ?? [])
        {
            var tag = $"{info.PolymorphismOptions?.TypeDiscriminatorPropertyName}={derived.TypeDiscriminator}";
            yield return (derived.DerivedType, $"{path}({tag})", null);
        }
    }

    /// <summary>A single value is of a type of .NET, NodaTime or Contracts, whose names do not change.</summary>
    private string KindOf(JsonTypeInfo info) =>
        info.Kind switch
        {
            JsonTypeInfoKind.Object => "object",
            JsonTypeInfoKind.Enumerable => "list",
            JsonTypeInfoKind.Dictionary => $"map by {KindOf(InfoOf(info.KeyType!))}",
            _ when info.Type.IsEnum => $"one of {string.Join('|', WordsOf(info))}",
            _ => info.Type.Name,
        };

    private static IEnumerable<string> WordsOf(JsonTypeInfo choices) =>
        Enum.GetValues(choices.Type)
            .Cast<object>()
            .Select(choice => JsonSerializer.Serialize(choice, choices).Trim('"'));
}
