using System.Security.Cryptography;
using System.Text;

namespace Billing.Platform.Api;

public static class ApiKeys
{
    public const string Header = "X-Api-Key";

    /// <summary>
    /// Answers 401 to the requests that <paramref name="guards"/> picks, unless they carry the key as a bearer token or
    /// in <see cref="Header"/>.
    /// </summary>
    public static void RequireKey(this WebApplication app, string key, Func<HttpContext, bool> guards)
    {
        var expected = SHA256.HashData(Encoding.UTF8.GetBytes(key));
        app.Use(
            (http, next) =>
            {
                if (
                    !guards(http)
                    || CryptographicOperations.FixedTimeEquals(
                        expected,
                        SHA256.HashData(Encoding.UTF8.GetBytes(KeyOf(http.Request)))
                    )
                )
                {
                    return next(http);
                }

                return Challenge(http);
            }
        );
    }

    public static Task Challenge(HttpContext http)
    {
        http.Response.Headers.WWWAuthenticate = "Bearer";
        return TypedResults
            .Problem(
                $"Send the API key as 'Authorization: Bearer KEY' or '{Header}: KEY'.",
                statusCode: StatusCodes.Status401Unauthorized
            )
            .ExecuteAsync(http);
    }

    /// <summary>Empty if the request carries none.</summary>
    public static string KeyOf(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var token]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? token
            : request.Headers[Header].ToString();
}
