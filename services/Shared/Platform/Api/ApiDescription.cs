using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Billing.Platform.Api;

/// <summary>
/// Tells OpenAPI what it cannot see: the types that JSON writes as text, and the problem details of every route.
/// </summary>
internal static class ApiDescription
{
    private static readonly Dictionary<Type, string> Formats = new()
    {
        [typeof(Pod)] = "pod",
        [typeof(SupplyId)] = "supply-id",
        [typeof(LocalDate)] = "date",
        [typeof(YearMonth)] = "year-month",
        [typeof(LocalDateTime)] = "date-time-local",
        [typeof(Instant)] = "date-time",
        [typeof(Curve)] = "byte",
    };

    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = type =>
            Formats.ContainsKey(Underlying(type.Type)) ? null : OpenApiOptions.CreateDefaultSchemaReferenceId(type);
        options.AddSchemaTransformer(
            (schema, context, _) =>
            {
                Describe(schema, context.JsonTypeInfo.Type, context.JsonTypeInfo.Options);
                return Task.CompletedTask;
            }
        );
        options.AddOperationTransformer(
            async (operation, context, cancel) =>
            {
                var schema = await context.GetOrCreateSchemaAsync(
                    typeof(Microsoft.AspNetCore.Mvc.ProblemDetails),
                    null,
                    cancel
                );
                context.Document?.AddComponent("ProblemDetails", schema);
                operation.Responses?.TryAdd(
                    "default",
                    new OpenApiResponse
                    {
                        Description = "Why the request was not met",
                        Content = new Dictionary<string, OpenApiMediaType>
                        {
                            ["application/problem+json"] = new()
                            {
                                Schema = new OpenApiSchemaReference("ProblemDetails", context.Document),
                            },
                        },
                    }
                );
            }
        );
    }

    /// <summary>
    /// A type and its nullable form share a name, so both must come out alike, whichever a service meets first.
    /// </summary>
    private static void Describe(OpenApiSchema schema, Type declared, JsonSerializerOptions json)
    {
        var type = Underlying(declared);
        if (Formats.TryGetValue(type, out var format) || type == typeof(decimal))
        {
            (schema.Type, schema.Format) = format is null ? (schema.Type, "decimal") : (JsonSchemaType.String, format);
        }

        if (type.IsEnum)
        {
            (schema.Type, schema.Enum) = (
                JsonSchemaType.String,
                [.. WireText.WordsOf(type).Select(word => JsonValue.Create(word))]
            );
        }

        // Nor does it describe the items of a list, if their type has its own converter.
        if (json.GetTypeInfo(type).ElementType is { } item && (item.IsEnum || Formats.ContainsKey(item)))
        {
            var items = new OpenApiSchema();
            Describe(items, item, json);
            schema.Items = items;
        }

        foreach (var property in json.GetTypeInfo(type).Properties)
        {
            // Null fields are left out, so they cannot be required.
            if (property.IsGetNullable)
            {
                schema.Required?.Remove(property.Name);
            }

            // ASP.NET does not look inside a nullable struct.
            if (
                type != declared
                && schema.Properties?.TryGetValue(property.Name, out var field) == true
                && field is OpenApiSchema inner
            )
            {
                Describe(inner, property.PropertyType, json);
            }
        }
    }

    private static Type Underlying(Type type) => Nullable.GetUnderlyingType(type) ?? type;
}
