using System.Text.Json;
using System.Text.Json.Nodes;
using Billing.Platform.DryRuns;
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
        options.AddOperationTransformer(AddProblemResponse);
        options.AddOperationTransformer(DryRunRule.Describe);
    }

    private static async Task AddProblemResponse(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancel
    )
    {
        var schema = await context.GetOrCreateSchemaAsync(
            typeof(Microsoft.AspNetCore.Mvc.ProblemDetails),
            null,
            cancel
        );
        context.Document?.AddComponent("ProblemDetails", schema);

        var problem = new OpenApiMediaType { Schema = new OpenApiSchemaReference("ProblemDetails", context.Document) };
        var response = new OpenApiResponse
        {
            Description = "Why the request was not met",
            Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = problem },
        };
        operation.Responses?.TryAdd("default", response);
    }

    /// <summary>
    /// A type and its nullable form share a name, so both must come out alike, whichever a service meets first.
    /// </summary>
    private static void Describe(OpenApiSchema schema, Type declared, JsonSerializerOptions json)
    {
        var type = Underlying(declared);
        if (Formats.TryGetValue(type, out var format))
        {
            schema.Type = JsonSchemaType.String;
            schema.Format = format;
        }
        else if (type == typeof(decimal))
        {
            schema.Format = "decimal";
        }
        else if (type.IsEnum)
        {
            schema.Type = JsonSchemaType.String;
            schema.Enum = [.. WireText.WordsOf(type).Select(word => JsonValue.Create(word))];
        }

        // ASP.NET does not describe the items of a list, if their type has its own converter.
        if (json.GetTypeInfo(type).ElementType is { } item && (item.IsEnum || Formats.ContainsKey(item)))
        {
            var items = new OpenApiSchema();
            Describe(items, item, json);
            schema.Items = items;
        }

        var isNullableStruct = type != declared;
        foreach (var property in json.GetTypeInfo(type).Properties)
        {
            // Null fields are left out, so they cannot be required.
            if (property.IsGetNullable)
            {
                schema.Required?.Remove(property.Name);
            }

            // ASP.NET does not look inside a nullable struct.
            if (
                isNullableStruct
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
