using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Billing.Platform.Api;

/// <summary>Tells OpenAPI what it cannot see: the types that JSON writes as text, and the problem details of every route.</summary>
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
        options.CreateSchemaReferenceId = type => Formats.ContainsKey(Underlying(type.Type)) ? null : OpenApiOptions.CreateDefaultSchemaReferenceId(type);
        options.AddSchemaTransformer((schema, context, _) =>
        {
            var type = Underlying(context.JsonTypeInfo.Type);
            if (Formats.TryGetValue(type, out var format) || type == typeof(decimal))
            {
                (schema.Type, schema.Format) = format is null ? (schema.Type, "decimal") : (JsonSchemaType.String, format);
            }

            // Null fields are left out, so they cannot be required.
            foreach (var property in context.JsonTypeInfo.Properties.Where(property => property.IsGetNullable))
            {
                schema.Required?.Remove(property.Name);
            }

            return Task.CompletedTask;
        });
        options.AddOperationTransformer(async (operation, context, cancel) =>
        {
            var schema = await context.GetOrCreateSchemaAsync(typeof(Microsoft.AspNetCore.Mvc.ProblemDetails), null, cancel);
            context.Document?.AddComponent("ProblemDetails", schema);
            operation.Responses?.TryAdd("default", new OpenApiResponse
            {
                Description = "Why the request was not met",
                Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = new() { Schema = new OpenApiSchemaReference("ProblemDetails", context.Document) } },
            });
        });
    }

    private static Type Underlying(Type type) => Nullable.GetUnderlyingType(type) ?? type;
}
