using System.Text.Json.Nodes;
using Billing.Gateway.Access;
using Billing.Gateway.Console.Api;
using Billing.Gateway.Console.Words;
using Billing.Gateway.DryRuns;
using Billing.Gateway.Routing;
using Billing.Platform.DryRuns;
using Billing.Platform.Messaging;
using Microsoft.AspNetCore.WebUtilities;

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

    public bool IsDryRun => Visit.Http.Request.IsDryRun();

    /// <summary>What came of the request, once it has been tried.</summary>
    public DryRunReply? Tried { get; set; }

    public Language Language => Visit.Language;

    public Caller Caller => Visit.Http.Caller() ?? throw new InvalidOperationException("Nobody is signed in.");

    public string this[string field] => Body[field]?.ToString() ?? "";

    public bool IsTicked(string field) => this[field] == "true";

    /// <summary>A form that is only tried gets none of the gateway's own stores, which know of no dry run.</summary>
    public T Resolve<T>()
        where T : notnull
    {
        var isClientOfApi = typeof(T) == typeof(ConsoleApiClient) || typeof(T) == typeof(ServiceClient);
        if (IsDryRun && !isClientOfApi)
        {
            throw DryRunRule.Refusal("it has no dry run");
        }

        return Visit.Http.RequestServices.GetRequiredService<T>();
    }

    /// <summary>Of a form that is only tried, it tries the first request, and leaves out any that follow.</summary>
    /// <param name="body">Left out, it is the form's fields.</param>
    /// <param name="then">Reads an answer that has a good status. Left out, any such answer means done.</param>
    public async Task<Outcome> Post(
        Service service,
        FormattableString path,
        object? body = null,
        Func<JsonNode, Outcome>? then = null
    )
    {
        if (Tried is not null)
        {
            return Outcome.Done;
        }

        using var request = BuildRequest(path, body ?? Body);
        if (IsDryRun)
        {
            Tried = await Resolve<ServiceClient>().Try(service, await Copy(request), Visit.Http.RequestAborted);
            return ReadAnswer(Tried.Status, Tried.Body, then);
        }

        // Once it is sent it is seen through, even if the browser leaves.
        using var response = await Resolve<ServiceClient>().Forward(service, request, CancellationToken.None);
        var status = (int)response.StatusCode;
        if (status == StatusCodes.Status503ServiceUnavailable)
        {
            throw new ServiceDownException(service);
        }

        return ReadAnswer(status, await ServiceClient.ReadJson(response.Content), then);
    }

    private static async Task<TriedRequest> Copy(HttpRequestMessage request)
    {
        var content = request.Content ?? throw new ArgumentException("The request has no body.", nameof(request));
        var headers = request
            .Headers.Concat(content.Headers)
            .ToDictionary(header => header.Key, header => string.Join(", ", header.Value));
        return new TriedRequest($"{request.RequestUri?.OriginalString}", headers, await content.ReadAsByteArrayAsync());
    }

    private Outcome ReadAnswer(int status, JsonNode? answer, Func<JsonNode, Outcome>? then) =>
        status switch
        {
            < 300 when then is null => Outcome.Done,
            < 300 => then(answer ?? throw new InvalidOperationException("The API's answer is not JSON.")),
            StatusCodes.Status409Conflict => Outcome.Refused(Language.T(ChangedMeanwhile)),
            _ when answer?["causes"] is not null => answer.ToOutcome(),
            _ => Outcome.Refused(answer?["detail"]?.ToString() ?? ReasonPhrases.GetReasonPhrase(status)),
        };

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
