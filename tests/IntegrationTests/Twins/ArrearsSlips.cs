namespace Billing.IntegrationTests.Twins;

internal sealed class ArrearsSlips : ISlips
{
    private const string NeedsANotice = "it changes no amount, and no twin has a formal notice: ArrearsTests undoes it";
    private const string NeedsMail = "it changes no amount, and no twin has mail: ArrearsTests undoes it";

    public IEnumerable<Slip> All =>
        [
            new("a customer who is wrongly protected from disconnection")
            {
                Do = twin => Protect(twin, true),
                Undo = twin => Protect(twin, null),
                Shows = async twin => (await twin.Get($"supplies/{twin.Id}/arrears")).Text("protected"),
                Undone = Undone.AtOnce,
            },
        ];

    public IEnumerable<(string Route, string Why)> NothingToUndo =>
        [
            ("/api/documents/{id}/receipt", NeedsANotice),
            ("/api/documents/{id}/new-notice", "it changes no amount, and a letter cannot be recalled"),
            ("/api/supplies/{id}/arrears/suspension", NeedsANotice),
            ("/api/supplies/{id}/arrears/suspension/take-back", NeedsANotice),
            ("/api/mailbox/{id}/dismissal", NeedsMail),
            ("/api/mailbox/{id}/reopening", NeedsMail),
        ];

    private static Task<JsonNode> Protect(Twin twin, bool? isProtected) =>
        twin.Post($"supplies/{twin.Id}/arrears/protection", new { Protected = isProtected, Reason = "made up" });
}
