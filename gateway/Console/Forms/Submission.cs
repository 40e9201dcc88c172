using System.Text.Json.Nodes;
using Billing.Gateway.Access;
using Billing.Gateway.Console.Words;
using Billing.Gateway.Routing;
using Billing.Platform.Messaging;

namespace Billing.Gateway.Console.Forms;

/// <summary>A form whose fields could all be read, on its way to the API.</summary>
/// <param name="Body">The fields that were filled in, as the API's request.</param>
internal sealed record Submission(Visit Visit, JsonObject Body, string IdempotencyKey)
{
    private static readonly Text ChangedMeanwhile = new(
        "Someone has changed this supply since you opened it. Go back, look at it, and try again.",
        "Qualcuno ha modificato la fornitura da quando l’hai aperta. Torna indietro, controllala e riprova."
    );

    /// <summary>What the form is about: a supply, a bill, a file.</summary>
    public string Id => Visit.Query("id") ?? "";

    public Language Language => Visit.Language;

    public Caller Caller => Visit.Http.Caller() ?? throw new InvalidOperationException("Nobody is signed in.");

    public string this[string field] => Body[field]?.ToString() ?? "";

    public bool IsTicked(string field) => this[field] == "true";

    public T Resolve<T>()
        where T : notnull => Visit.Http.RequestServices.GetRequiredService<T>();

    /// <param name="body">Left out, it is the form's fields.</param>
    /// <param name="then">Reads an answer that has a good status. Left out, any such answer means done.</param>
    public async Task<Outcome> Post(
        Service service,
        FormattableString path,
        object? body = null,
        Func<JsonNode, Outcome>? then = null
    )
    {
        using var request = BuildRequest(path, body ?? Body);

        // Once it is sent it is seen through, even if the browser leaves.
        using var response = await Resolve<ServiceClient>().Forward(service, request, CancellationToken.None);
        var answer = await ReadJson(response.Content);
        return (int)response.StatusCode switch
        {
            < 300 when then is null => Outcome.Done,
            < 300 => then(answer ?? throw new InvalidOperationException("The API's answer is not JSON.")),
            StatusCodes.Status409Conflict => Outcome.Refused(Language.T(ChangedMeanwhile)),
            StatusCodes.Status503ServiceUnavailable => throw new ServiceDownException(service),
            _ when answer?["causes"] is not null => answer.ToOutcome(),
            _ => Outcome.Refused(answer?["detail"]?.ToString() ?? response.ReasonPhrase ?? "refused"),
        };
    }

    private static async Task<JsonNode?> ReadJson(HttpContent content)
    {
        var isJson = content.Headers.ContentType?.MediaType?.EndsWith("json", StringComparison.Ordinal) == true;
        return isJson ? await content.ReadFromJsonAsync<JsonNode>() : null;
    }

    private HttpRequestMessage BuildRequest(FormattableString path, object body)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, $"/api/{Links.Path(path)}")
        {
            Content = JsonContent.Create(body, options: BillingJson.Options),
            Headers = { { "Idempotency-Key", IdempotencyKey } },
        };

        // A supply's page passes the revision that it showed, so that a change made since then is not overwritten.
        if (int.TryParse(Visit.Query("revision"), null, out var revision))
        {
            request.Headers.IfMatch.ParseAdd($"\"{revision}\"");
        }

        return request;
    }
}
