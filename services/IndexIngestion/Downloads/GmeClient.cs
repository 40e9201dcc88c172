using System.Net.Mime;
using System.Text;
using System.Text.Json;

namespace Billing.IndexIngestion.Downloads;

/// <summary>A sign-in to GME's API. It lasts one round, so its token has no time to expire.</summary>
internal sealed class GmeClient(RemoteHostClient host, string token)
{
    public static async Task<GmeClient> Open(
        RemoteHostClient host,
        DownloadSettings settings,
        CancellationToken stop
    ) =>
        await Post<SignIn>(host, "Auth", new { Login = settings.GmeLogin, Password = settings.GmePassword }, null, stop)
            is { Success: true, Token: { Length: > 0 } token }
        && token.All(letter => letter is > ' ' and <= '~')
            ? new GmeClient(host, token)
            : throw new DownloadException("GME refused the sign-in: check GmeLogin and GmePassword");

    /// <returns>A zip of the day-ahead prices by hour, or null if GME has none for these days.</returns>
    public async Task<byte[]?> Prices(DayRange days, CancellationToken stop)
    {
        var request = new
        {
            Platform = "PublicMarketResults",
            Segment = "MGP",
            DataName = "ME_ZonalPrices",
            IntervalStart = Number(days.From),
            IntervalEnd = Number(days.To),
            Attributes = new { GranularityType = "PT60" },
        };
        return await Post<Data>(host, "RequestData", request, token, stop) is { ContentResponse: { Length: > 0 } zip }
            ? zip
            : null;
    }

    private static int Number(LocalDate day) => (day.Year * 10_000) + (day.Month * 100) + day.Day;

    private static async Task<T?> Post<T>(
        RemoteHostClient host,
        string operation,
        object body,
        string? token,
        CancellationToken stop
    )
    {
        var answer = await host.Send(
            () =>
                new HttpRequestMessage(HttpMethod.Post, $"api/v1/{operation}")
                {
                    Content = new StringContent(
                        JsonSerializer.Serialize(body),
                        Encoding.UTF8,
                        MediaTypeNames.Application.Json
                    ),
                    Headers = { Authorization = token is null ? null : new("Bearer", token) },
                },
            stop
        );
        try
        {
            return JsonSerializer.Deserialize<T>(
                answer ?? throw new DownloadException("the host answered 404: check GmeAddress"),
                JsonSerializerOptions.Web
            );
        }
        catch (JsonException)
        {
            throw new DownloadException($"the answer to {operation} is not what GME's API gives");
        }
    }

    private sealed record SignIn(bool Success, string? Token);

    /// <param name="ContentResponse">In base64.</param>
    private sealed record Data(byte[]? ContentResponse);
}
