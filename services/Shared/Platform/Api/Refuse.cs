using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Platform.Api;

/// <summary>Answers to requests that cannot be met, as problem details that name the cause.</summary>
public static class Refuse
{
    public static ProblemHttpResult NotFound(string what) =>
        TypedResults.Problem($"There is no {what}.", statusCode: StatusCodes.Status404NotFound);

    /// <summary>The request is well formed, but not allowed. Nothing was changed.</summary>
    public static ProblemHttpResult Because(params IReadOnlyList<string> causes) =>
        TypedResults.Problem(
            string.Join("; ", causes),
            statusCode: StatusCodes.Status422UnprocessableEntity,
            extensions: new Dictionary<string, object?> { ["causes"] = causes }
        );

    public static Results<Ok<T>, ProblemHttpResult> OrNotFound<T>(this T? found, string what)
        where T : class => found is null ? NotFound(what) : TypedResults.Ok(found);
}
