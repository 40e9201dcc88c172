namespace Billing.IntegrationTests.Twins;

/// <summary>Slips in running the office. None changes an amount, so each shows what it does change.</summary>
internal sealed class OfficeSlips : ISlips
{
    private const string NeedsNotice = "made-up-hourly-on-notice";
    private const string Reason = "a slip";

    private static readonly Slip NewKey = new("a key that is made by mistake")
    {
        Do = twin => twin.Post("keys", new { Name = $"{NameFor(twin)}-{Guid.NewGuid():N}"[..20], Role = "viewer" }),
        Undo = twin => twin.Post($"keys/{twin.Answer["name"]}/revocation", new { }),
        Shows = async twin => $"{(await twin.List("keys")).Count(key => IsWorkingKeyOf(twin, key))}",
    };

    public IEnumerable<Slip> All =>
        [
            new("a user who is added by mistake")
            {
                Do = AddUser,
                Undo = twin => twin.Post($"users/{NameFor(twin)}", new { Disabled = true }),
                Shows = ShowRole,
            },
            new("a user who is given the wrong role")
            {
                Prepare = AddUser,
                Do = twin => twin.Post($"users/{NameFor(twin)}", new { Role = "operator" }),
                Undo = twin => twin.Post($"users/{NameFor(twin)}", new { Role = "viewer" }),
                Shows = ShowRole,
                Undone = Undone.AtOnce,
            },
            NewKey,
            NewKey.Mirrored("a key that is revoked by mistake, and replaced"),
            new("hourly prices that are declined by mistake")
            {
                Files = [MadeUp.Offer(NeedsNotice, TwinMarket.Energy, "changes: { hourly_needs_notice: true }\n")],
                Order = order => order with { Offer = NeedsNotice },
                Prepare = HearThatPointIsHourly,
                Do = twin => twin.Post($"supplies/{twin.Id}/hourly-declined", new { Reason }),
                Undo = twin =>
                    twin.Post($"supplies/{twin.Id}/history/{twin.Answer["revision"]}/take-back", new { Reason }),
                Shows = async twin =>
                    (await twin.List("notices/hourly")).Find(due => due.Text("supply") == $"{twin.Id}")?.Text("since"),
            },
        ];

    public IEnumerable<(string Route, string Why)> NothingToUndo =>
        [
            ("/api/runs", "it bills only what is due, and a bill is put right by correcting what it rests on"),
            ("/api/runs/preview", "it bills nothing"),
            ("/api/trials", "it prices an offer that is not published, and touches no supply"),
            ("/api/quotes", "a quote binds nobody until a contract names it"),
            ("/api/print-batches", "it changes no amount, and a batch can be fetched again"),
            ("/api/bills/{number}/resend", "it changes no amount, and only SdI can refuse a file that has left"),
            ("/api/failures/retry", "it only tries again work that is due"),
            ("/api/failed-messages/{service}/{id}/retry", "it only delivers a message that was due, and that once"),
            ("/api/failed-messages/{service}/{id}/discard", "it deletes only a stray, which no service sent"),
        ];

    private static string NameFor(Twin twin) => $"twin-{twin.Number}";

    private static bool IsWorkingKeyOf(Twin twin, JsonNode key) =>
        key.Text("name").StartsWith($"{NameFor(twin)}-", StringComparison.Ordinal) && key["revoked"] is null;

    private static Task<JsonNode> AddUser(Twin twin) =>
        twin.Post(
            "users",
            new
            {
                Name = NameFor(twin),
                Role = "viewer",
                Visitor.Password,
            }
        );

    /// <returns>Null if the user cannot sign in.</returns>
    private static async Task<string?> ShowRole(Twin twin) =>
        (await twin.List("users"))
            .Find(user => user.Text("name") == NameFor(twin) && !user.Flag("disabled"))
            ?.Text("role");

    private static Task<JsonNode> HearThatPointIsHourly(Twin twin)
    {
        var block =
            $"<Pod>{twin.Pod}</Pod><DataInizio>{Twin.Day(3, 1):dd/MM/yyyy}</DataInizio>"
            + "<DatiPdp><Trattamento>O</Trattamento></DatiPdp>";
        return twin.Import(MadeUp.Flow("F2G", Twin.Day(3, 5), [block]));
    }
}
