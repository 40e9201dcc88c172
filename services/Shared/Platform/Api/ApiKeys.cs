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
        var expected = Hash(key);
        app.Use((http, next) => !guards(http) || CarriesKey(http.Request, expected) ? next(http) : Challenge(http));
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
    public static string KeyOf(HttpRequest request)
    {
        var authorization = request.Headers.Authorization.ToString().Split(' ', 2);
        if (authorization is [var scheme, var token] && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase))
        {
            return token;
        }

        return request.Headers[Header].ToString();
    }

    /// <summary>Hashes are compared, in a fixed time, so that the time taken tells nothing about the key.</summary>
    private static bool CarriesKey(HttpRequest request, byte[] expectedHash) =>
        CryptographicOperations.FixedTimeEquals(expectedHash, Hash(KeyOf(request)));

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));
}
