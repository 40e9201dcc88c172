using System.Text.Json;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.HttpResults;
using Npgsql;

namespace Billing.Platform.Api;

/// <summary>
/// Turns an unreadable request into a 400 with its cause, and an outage into a 503. Anything else stays a logged 500.
/// </summary>
internal sealed class RequestFailureHandler : IExceptionHandler
{
    public async ValueTask<bool> TryHandleAsync(
        HttpContext httpContext,
        Exception exception,
        CancellationToken cancellationToken
    )
    {
        if (ToProblem(exception) is not { } problem)
        {
            return false;
        }

        await problem.ExecuteAsync(httpContext);
        return true;
    }

    private static ProblemHttpResult? ToProblem(Exception exception)
    {
        if (exception is BadHttpRequestException { InnerException: JsonException json })
        {
            return TypedResults.Problem(
                $"The body cannot be read at {json.Path}: {(json.InnerException ?? json).Message}",
                statusCode: StatusCodes.Status400BadRequest
            );
        }

        if (exception is BadHttpRequestException bad)
        {
            return TypedResults.Problem(bad.Message, statusCode: bad.StatusCode);
        }

        if (IsUnstorableText(exception))
        {
            return TypedResults.Problem(
                "Text may not hold the NUL character.",
                statusCode: StatusCodes.Status400BadRequest
            );
        }

        if (exception is HttpRequestException || Outages.IsOutage(exception))
        {
            return TypedResults.Problem(
                "A part of the system is not answering: see /health. It is safe to send the request again.",
                statusCode: StatusCodes.Status503ServiceUnavailable
            );
        }

        return null;
    }

    private static bool IsUnstorableText(Exception exception) =>
        exception.GetBaseException() is PostgresException refused
        && refused.SqlState
            is PostgresErrorCodes.UntranslatableCharacter
                or PostgresErrorCodes.CharacterNotInRepertoire;
}
