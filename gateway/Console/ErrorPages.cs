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
            pages =>
                pages.Use(
                    async (http, next) =>
                    {
                        Exception? failure = null;
                        try
                        {
                            await next(http);
                        }
                        catch (Exception e)
                            when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
                        {
                            failure = e;
                            http.Response.StatusCode = (e as BadHttpRequestException)?.StatusCode
                                ?? (e is ServiceDownException || Outages.IsOutage(e) ? 503 : 500);
                            if (http.Response.StatusCode == 500)
                            {
                                app.Logger.LogError(e, "A page of the console failed");
                            }
                        }

                        if (http.Response is { HasStarted: false, StatusCode: >= 400 })
                        {
                            // A request's own services render one page, and may have begun another.
                            await using var fresh = app.Services.CreateAsyncScope();
                            http.RequestServices = fresh.ServiceProvider;
                            await Visit.Show<ErrorPage>(new { Failure = failure }).ExecuteAsync(http);
                        }
                    }
                )
        );
}
