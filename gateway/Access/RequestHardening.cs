using Billing.Gateway.Files;
using Billing.Inputs;
using Microsoft.AspNetCore.Http.Features;

namespace Billing.Gateway.Access;

/// <summary>What every request and answer goes through, whoever sent it.</summary>
internal static class RequestHardening
{
    private const string ContentSecurityPolicy =
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; "
        + "form-action 'self'; frame-ancestors 'none'; base-uri 'none'";

    public static Task AddHeaders(HttpContext http, RequestDelegate next)
    {
        // Set last, since an error's handler clears the headers.
        http.Response.OnStarting(() =>
        {
            var headers = http.Response.Headers;
            headers.ContentSecurityPolicy = ContentSecurityPolicy;
            headers.XContentTypeOptions = "nosniff";
            headers.XFrameOptions = "DENY";
            headers["Referrer-Policy"] = "same-origin";
            headers["Cross-Origin-Resource-Policy"] = "same-origin";
            headers.TryAdd("Cache-Control", "no-store");
            if (http.Request.IsHttps)
            {
                headers.StrictTransportSecurity = "max-age=31536000";
            }

            return Task.CompletedTask;
        });
        return next(http);
    }

    /// <summary>
    /// The server stops a body that outgrows its route's limit. One that announces its size is refused here, before any
    /// of it is passed on.
    /// </summary>
    public static Task LimitSize(HttpContext http, RequestDelegate next)
    {
        var limit = http.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize;
        if (limit is { } bytes && http.Request.ContentLength > bytes)
        {
            throw new BadHttpRequestException(DescribeTooLarge(bytes), StatusCodes.Status413PayloadTooLarge);
        }

        return next(http);
    }

    private static string DescribeTooLarge(long limit) =>
        limit == Limits.UploadBytes
            ? FileIntake.DescribeTooLarge(Limits.UploadBytes)
            : $"The request is larger than {limit / 1024} KB.";
}
