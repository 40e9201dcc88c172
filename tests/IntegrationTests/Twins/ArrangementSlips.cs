namespace Billing.IntegrationTests.Twins;

internal sealed class ArrangementSlips : ISlips
{
    private static readonly object Mistake = new { Reason = "a mistake" };

    public IEnumerable<Slip> All =>
        [
            Schedule,
            Schedule.Mirrored("a schedule that is withdrawn wrongly"),
            Dispute,
            Dispute.Mirrored("a dispute that is ended wrongly"),
            WriteOff,
            WriteOff.Mirrored("a write-off that is taken back wrongly"),
        ];

    private static Slip Schedule =>
        new("a schedule that was not agreed")
        {
            Prepare = KeepBill,
            Do = twin =>
                Post(
                    twin,
                    "schedule",
                    new
                    {
                        Count = 2,
                        FirstOn = Twin.Day(6, 1),
                        Reason = "agreed",
                    }
                ),
            Undo = twin => Post(twin, "schedule/withdrawal", Mistake),
            Shows = twin => Show(twin, "in_parts"),
        };

    private static Slip Dispute =>
        new("a dispute on the wrong bill")
        {
            Prepare = KeepBill,
            Do = twin => Post(twin, "dispute", new { Reason = "contested" }),
            Undo = twin => Post(twin, "dispute/outcome", new { Outcome = "mistake", Reason = "a mistake" }),
            Shows = twin => Show(twin, "disputed"),
        };

    private static Slip WriteOff =>
        new("a write-off of the wrong bill")
        {
            Prepare = KeepBill,
            Do = twin => Post(twin, "write-offs", new { Kind = "uncollectable", Reason = "moved abroad" }),
            Undo = twin => Post(twin, "write-offs/1/take-back", Mistake),
        };

    private static async Task KeepBill(Twin twin) => twin.Kept["bill"] = (await twin.LastBill()).Text("number");

    private static Task<JsonNode> Post(Twin twin, string action, object body) =>
        twin.Post($"debts/{twin.Kept["bill"]}/{action}", body);

    private static async Task<string?> Show(Twin twin, string field) =>
        (await twin.Get($"debts/{twin.Kept["bill"]}"))[field]?.ToJsonString();
}
