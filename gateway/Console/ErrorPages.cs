using Billing.Gateway.Access;
using Billing.Gateway.Console.Pages;
using Billing.Gateway.Routing;
using Billing.Platform.Storage;

namespace Billing.Gateway.Console;

/// <summary>Answers a browser with a page where the API would give problem details.</summary>
internal static class ErrorPages
{
    public static IApplicationBuilder UseErrorPages(this WebApplication app) =>
        app.UseWhen(
            http => http.Request.WantsPage(),
            pages => pages.Use((http, next) => ShowFailures(app, http, next))
        );

    private static async Task ShowFailures(WebApplication app, HttpContext http, RequestDelegate next)
    {
        Exception? failure = null;
        try
        {
            await next(http);
        }
        catch (Exception e) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            failure = e;
            http.Response.StatusCode = StatusFor(e);
            if (http.Response.StatusCode == StatusCodes.Status500InternalServerError)
            {
                app.Logger.LogError(e, "A page of the console failed");
            }
        }

        if (http.Response is { HasStarted: false, StatusCode: >= StatusCodes.Status400BadRequest })
        {
            // A request's own services can render only one page, and may already have begun the one that failed.
            await using var freshScope = app.Services.CreateAsyncScope();
            http.RequestServices = freshScope.ServiceProvider;
            await PageResults.Show<ErrorPage>(new { Failure = failure }).ExecuteAsync(http);
        }
    }

    private static int StatusFor(Exception failure) =>
        failure switch
        {
            BadHttpRequestException badRequest => badRequest.StatusCode,
            ServiceDownException => StatusCodes.Status503ServiceUnavailable,
            _ when Outages.IsOutage(failure) => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status500InternalServerError,
        };
}
