using System.Text.Json.Nodes;
using Billing.Gateway.Access;
using Billing.Gateway.Routing;
using Billing.Platform.Messaging;

namespace Billing.Gateway.Console.Forms;

/// <summary>A form whose fields could all be read, on its way to the API.</summary>
internal sealed record Submission(Visit Visit, JsonObject Body, string Once)
{
    /// <summary>What the form is about: a supply, a bill, a file.</summary>
    public string Id => Visit.Query("id") ?? "";

    public Caller Caller => Visit.Http.Caller()!;

    public string this[string field] => Body[field]?.ToString() ?? "";

    public T Use<T>()
        where T : notnull => Visit.Http.RequestServices.GetRequiredService<T>();

    /// <param name="body">Left out, it is the form's fields.</param>
    /// <param name="then">Reads an answer that has a good status.</param>
    public async Task<Outcome> Post(
        Service service,
        FormattableString path,
        object? body = null,
        Func<JsonNode, Outcome>? then = null
    )
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"/api/{Links.Path(path)}")
        {
            Content = JsonContent.Create(body ?? Body, options: BillingJson.Options),
            Headers = { { "Idempotency-Key", Once } },
        };
        if (int.TryParse(Visit.Query("revision"), null, out var revision))
        {
            request.Headers.IfMatch.ParseAdd($"\"{revision}\"");
        }

        // Once it is sent it is seen through, even if the browser leaves.
        using var response = await Use<ServiceClient>().Forward(service, request, CancellationToken.None);
        var answer =
            response.Content.Headers.ContentType?.MediaType?.EndsWith("json", StringComparison.Ordinal) == true
                ? await response.Content.ReadFromJsonAsync<JsonNode>()
                : null;
        return (int)response.StatusCode switch
        {
            < 300 => then?.Invoke(answer!) ?? Outcome.Done,
            StatusCodes.Status409Conflict => Outcome.Of(
                Visit.Language.T(
                    "Someone has changed this supply since you opened it. Go back, look at it, and try again.",
                    "Qualcuno ha modificato la fornitura da quando l’hai aperta. Torna indietro, controllala e riprova."
                )
            ),
            StatusCodes.Status503ServiceUnavailable => throw new ServiceDownException(service),
            _ => answer?["causes"] is null
                ? Outcome.Of(answer?["detail"]?.ToString() ?? response.ReasonPhrase ?? "refused")
                : CausesIn(answer),
        };
    }

    /// <summary>For a route that takes a list, and gives each item a result of its own.</summary>
    public static Outcome OfFirst(JsonNode answer) => CausesIn(answer["results"]![0]!);

    private static Outcome CausesIn(JsonNode result) =>
        new([.. result["causes"]!.AsArray().Select(cause => cause!.ToString())]);
}
