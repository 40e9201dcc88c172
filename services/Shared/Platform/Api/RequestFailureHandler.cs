using System.Text.Json;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Diagnostics;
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
        var problem = exception switch
        {
            BadHttpRequestException { InnerException: JsonException json } => TypedResults.Problem(
                $"The body cannot be read at {json.Path}: {(json.InnerException ?? json).Message}",
                statusCode: StatusCodes.Status400BadRequest
            ),
            BadHttpRequestException bad => TypedResults.Problem(bad.Message, statusCode: bad.StatusCode),
            _ when exception.GetBaseException()
                    is PostgresException
                    {
                        SqlState: PostgresErrorCodes.UntranslatableCharacter
                            or PostgresErrorCodes.CharacterNotInRepertoire
                    } => TypedResults.Problem(
                "Text may not hold the NUL character.",
                statusCode: StatusCodes.Status400BadRequest
            ),
            _ when exception is HttpRequestException || Outages.IsOutage(exception) => TypedResults.Problem(
                "A part of the system is not answering: see /health. It is safe to send the request again.",
                statusCode: StatusCodes.Status503ServiceUnavailable
            ),
            _ => null,
        };
        await (problem?.ExecuteAsync(httpContext) ?? Task.CompletedTask);
        return problem is not null;
    }
}
