using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Billing.Platform.DryRuns;

/// <summary>
/// Whether a route can be tried. One that has no rule cannot. A service's routes under <c>/api</c> can, unless they say
/// otherwise.
/// </summary>
/// <param name="Obstacle">Why it cannot be tried, or null if it can.</param>
public sealed record DryRunRule(string? Obstacle)
{
    public const string Parameter = "dry_run";

    private const string Description =
        "With true nothing is changed, and the answer is {dry_run, answer, effect}: the usual answer, "
        + "and what would become of supplies, months, items and balances. A refusal is as usual";

    public static DryRunRule Allowed { get; } = new(Obstacle: null);

    /// <exception cref="BadHttpRequestException">The endpoint cannot be tried.</exception>
    public static void Require(Endpoint endpoint)
    {
        var rule = endpoint.Metadata.GetMetadata<DryRunRule>() ?? new DryRunRule("it has no dry run");
        if (rule.Obstacle is { } obstacle)
        {
            throw Refusal(obstacle);
        }
    }

    public static BadHttpRequestException Refusal(string obstacle) =>
        new($"This cannot be tried, since {obstacle}. Nothing was done.", StatusCodes.Status422UnprocessableEntity);

    /// <summary>Gives the parameter to each operation that can be tried.</summary>
    internal static Task Describe(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancel
    )
    {
        var rule = context.Description.ActionDescriptor.EndpointMetadata.OfType<DryRunRule>().LastOrDefault();
        if (rule == Allowed && context.Description.HttpMethod == HttpMethods.Post)
        {
            operation.Parameters ??= [];
            operation.Parameters.Add(
                new OpenApiParameter
                {
                    Name = Parameter,
                    In = ParameterLocation.Query,
                    Description = Description,
                    Schema = new OpenApiSchema { Type = JsonSchemaType.Boolean },
                }
            );
        }

        return Task.CompletedTask;
    }
}

public static class DryRunRules
{
    /// <summary>For a route whose effects a rollback cannot take back, or that follow only later.</summary>
    /// <param name="obstacle">It ends the sentence "This cannot be tried, since".</param>
    public static RouteHandlerBuilder WithoutDryRun(this RouteHandlerBuilder route, string obstacle) =>
        route.WithMetadata(new DryRunRule(obstacle));
}
