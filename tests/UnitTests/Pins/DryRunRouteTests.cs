using System.Text.Json.Nodes;

namespace Billing.UnitTests.Pins;

public sealed class DryRunRouteTests
{
    private static readonly Dictionary<string, string> CannotBeTried = new()
    {
        ["/api/runs"] = "a worker does the work afterwards, and the preview tells what it would be",
        ["/api/failures/retry"] = "it starts a run",
        ["/api/runs/preview"] = "it is a trial itself",
        ["/api/trials"] = "it is a trial itself",
        ["/api/debits"] = "it makes files until no bill is left, and changes no amount",
        ["/api/transfers"] = "it makes files until no refund is left, and changes no amount",
        ["/api/print-batches"] = "it makes a file, and changes no amount",
        ["/api/files/{id}/dismissal"] = "it changes no amount",
        ["/api/files/{id}/misreading-dismissal"] = "it changes no amount",
        ["/api/files/{id}/reopening"] = "it changes no amount",
        ["/api/files/{id}/rereading"] = "it may hand the file from one service to another",
        ["/api/files/rereading"] = "each file builds on those before it, in several services",
        ["/api/failed-messages/{service}/{id}/retry"] = "it sends to the broker",
        ["/api/failed-messages/{service}/{id}/discard"] = "it changes no amount",
        ["/api/company/mail/test"] = "it sends mail",
        ["/api/company/pec/test"] = "it sends mail",
        ["/api/users"] = "it is about access",
        ["/api/users/{name}"] = "it is about access",
        ["/api/keys"] = "it is about access",
        ["/api/keys/{name}/revocation"] = "it is about access",
    };

    /// <summary>Whether an operation of the OpenAPI document takes the parameter.</summary>
    internal static bool CanBeTried(JsonNode operation) =>
        operation["parameters"]?.AsArray().Any(parameter => $"{parameter?["name"]}" == "dry_run") == true;

    [Fact]
    public void Each_POST_can_be_tried_or_is_listed_with_its_reason()
    {
        var paths = Assert.IsType<JsonObject>(ApiDocumentPin.Pinned()["paths"]);

        var others = paths.Where(path => path.Value?["post"] is { } post && !CanBeTried(post)).Select(path => path.Key);

        Assert.Equal(CannotBeTried.Keys.Order(), others.Order());
    }
}
