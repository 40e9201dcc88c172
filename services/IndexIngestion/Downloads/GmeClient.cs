using System.Net.Http.Headers;
using System.Net.Mime;
using System.Text;
using System.Text.Json;

namespace Billing.IndexIngestion.Downloads;

/// <summary>A sign-in to GME's API. It lasts one round, so its token has no time to expire.</summary>
internal sealed class GmeClient(RemoteHostClient host, string token)
{
    public static async Task<GmeClient> SignIn(RemoteHostClient host, DownloadSettings settings, CancellationToken stop)
    {
        var credentials = new { Login = settings.GmeLogin, Password = settings.GmePassword };
        var answer = await Post<SignInAnswer>(host, "Auth", credentials, token: null, stop);
        if (answer is not { Success: true, Token: { } token } || !FitsInHeader(token))
        {
            throw new DownloadException("GME refused the sign-in: check GmeLogin and GmePassword");
        }

        return new GmeClient(host, token);
    }

    /// <returns>A zip of the day-ahead prices by hour, or null if GME has none for these days.</returns>
    public async Task<byte[]?> FetchPrices(DayRange days, CancellationToken stop)
    {
        var request = new
        {
            Platform = "PublicMarketResults",
            Segment = "MGP",
            DataName = "ME_ZonalPrices",
            IntervalStart = ToYyyyMmDd(days.From),
            IntervalEnd = ToYyyyMmDd(days.To),
            Attributes = new { GranularityType = "PT60" },
        };
        var answer = await Post<DataAnswer>(host, "RequestData", request, token, stop);
        return answer?.ContentResponse is { Length: > 0 } zip ? zip : null;
    }

    private static bool FitsInHeader(string token) =>
        token.Length > 0 && token.All(letter => letter is > ' ' and <= '~');

    private static int ToYyyyMmDd(LocalDate day) => (day.Year * 10_000) + (day.Month * 100) + day.Day;

    private static async Task<T?> Post<T>(
        RemoteHostClient host,
        string operation,
        object body,
        string? token,
        CancellationToken stop
    )
    {
        var answer = await host.Send(() => BuildRequest(operation, body, token), stop)
            ?? throw new DownloadException("the host answered 404: check GmeAddress");
        try
        {
            return JsonSerializer.Deserialize<T>(answer, JsonSerializerOptions.Web);
        }
        catch (JsonException)
        {
            throw new DownloadException($"the answer to {operation} is not what GME's API gives");
        }
    }

    private static HttpRequestMessage BuildRequest(string operation, object body, string? token)
    {
        var json = JsonSerializer.Serialize(body);
        return new HttpRequestMessage(HttpMethod.Post, $"api/v1/{operation}")
        {
            Content = new StringContent(json, Encoding.UTF8, MediaTypeNames.Application.Json),
            Headers = { Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token) },
        };
    }

    private sealed record SignInAnswer(bool Success, string? Token);

    /// <param name="ContentResponse">In base64.</param>
    private sealed record DataAnswer(byte[]? ContentResponse);
}
