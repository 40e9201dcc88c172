namespace Billing.IntegrationTests.Twins;

internal sealed class IndemnitySlips : ISlips
{
    private static readonly Slip Waiver = new("a closing bill's indemnity that is waived wrongly")
    {
        Prepare = twin => twin.Post($"supplies/{twin.Id}/end", new { LastDay = Twin.Day(12, 31) }),
        Do = twin => Decide(twin, "take-back"),
        Undo = twin => Decide(twin, "confirmation"),
        Shows = async twin => (await twin.Get($"supplies/{twin.Id}/one-offs")).Items("one_offs")[^1].Text("state"),
        Undone = Undone.AtOnce,
    };

    public IEnumerable<Slip> All => [Waiver, Waiver.Mirrored("an indemnity that is confirmed wrongly")];

    public IEnumerable<(string Route, string Why)> NothingToUndo =>
        [("/api/e-invoices/{id}/release", "it changes no amount, and a file that has left for SdI cannot be recalled")];

    private static Task<JsonNode> Decide(Twin twin, string action) =>
        twin.Post($"supplies/{twin.Id}/one-offs/{action}", new { Item = "late-closing", Reason = "made up" });
}
