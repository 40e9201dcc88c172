using System.Net.Http.Json;
using System.Text;
using Billing.Cli.Api;

namespace Billing.IntegrationTests.Support;

/// <summary>A client that, unlike <see cref="ApiClient"/>, sends a request once and as it is written.</summary>
internal sealed class Client(Uri address, string? key = null) : IDisposable
{
    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Patience })
        {
            BaseAddress = new Uri(address, "/api/"),
            Timeout = Patience,
            DefaultRequestHeaders = { Authorization = key is null ? null : new("Bearer", key) },
        };

    public Task<ApiAnswer> Get(string path) => Send("GET", path);

    public Task<ApiAnswer> Post(string path, string json) =>
        Send("POST", path, new StringContent(json, Encoding.UTF8, "application/json"));

    public Task<ApiAnswer> Upload(TestFile file, string query = "") =>
        Send("POST", $"files?name={Uri.EscapeDataString(file.Name)}{query}", new ByteArrayContent(file.Content));

    /// <summary>Fails unless a refusal comes as problem details.</summary>
    public async Task<ApiAnswer> Send(string method, string path, HttpContent? content = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path)
        {
            Content = content,
            Headers = { ExpectContinue = content is not null },
        };
        using var response = await Http.SendAsync(request, Cancel);
        var type = response.Content.Headers.ContentType?.MediaType;
        Assert.True(
            response.IsSuccessStatusCode || path == "/health" || type == "application/problem+json",
            $"{method} {path} gave {response.StatusCode} as '{type}'."
        );
        return new ApiAnswer(
            response.StatusCode,
            type?.EndsWith("json", StringComparison.Ordinal) == true
                ? (await response.Content.ReadFromJsonAsync<JsonNode>(Cancel))!
                : await response.Content.ReadAsStringAsync(Cancel)
        );
    }

    public void Dispose() => Http.Dispose();
}
