using System.Net;
using System.Text.Json.Nodes;

namespace Billing.Cli.Api;

/// <summary>What the API said to a request: its result, or the problem for which it was refused.</summary>
internal sealed record ApiAnswer(HttpStatusCode Status, JsonNode Body)
{
    public bool Accepted => (int)Status is >= 200 and < 300;

    public string Cause => Body["detail"]?.ToString() ?? Status.ToString();

    public JsonNode OrThrow() => Accepted ? Body : throw new CommandException($"the system refused a request: {Cause}");
}
