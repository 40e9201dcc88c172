namespace Billing.IntegrationTests.Twins;

/// <summary>A wrong first day, a signing that should never have been, and a voiding by mistake.</summary>
internal sealed class FirstDaySlips : ISlips
{
    private const string Reason = "a slip";

    public IEnumerable<Slip> All =>
        [
            LaterFirstDay,
            .. LaterFirstDay.OnEachPlan(),
            EarlierFirstDay,
            // After a bill, an instalment is paid ahead, and April has none: May's bill then shows two months.
            .. (EarlierFirstDay with { Undone = Undone.AtOnce }).OnEachPlan(),
            WrongPod,
            WrongHolder,
            Voiding,
            .. Voiding.OnEachPlan(),
        ];

    private static Slip LaterFirstDay => WrongFirstDay("a first day that is too late", Twin.Day(2, 15));

    private static Slip EarlierFirstDay => WrongFirstDay("a first day that is too early", Twin.Day(1, 1).PlusDays(-20));

    private static Slip WrongPod =>
        new("a supply on a mistyped POD")
        {
            Undone = Undone.AtOnce,
            Do = twin => Sign(twin, twin.Order with { Pod = twin.OtherPod }),
            Undo = VoidSigned,
            Shows = async twin => $"{(await twin.List($"supplies?pod={twin.OtherPod}")).Count(IsInForce)}",
        };

    private static Slip WrongHolder =>
        new("a change of holder that fell through")
        {
            Do = twin =>
                Sign(twin, twin.Order with { Start = Twin.Day(2, 15), Activation = Activation.ChangeOfHolder }),
            Undo = VoidSigned,
        };

    /// <summary>Its bills are issued anew at once, so only those of later days can be the twin's.</summary>
    private static Slip Voiding =>
        new("a voiding")
        {
            Do = twin => twin.Post($"supplies/{twin.Id}/void", new { Reason }),
            Undo = twin => twin.Post($"supplies/{twin.Id}/history/{twin.Answer["revision"]}/take-back", new { Reason }),
        };

    private static Slip WrongFirstDay(string name, LocalDate day) =>
        new(name)
        {
            Do = twin => twin.Post($"supplies/{twin.Id}/first-day", new { FirstDay = day, Reason }),
            Undo = twin => twin.Post($"supplies/{twin.Id}/first-day", new { FirstDay = twin.Order.Start, Reason }),
            Shows = async twin => (await twin.Get($"supplies/{twin.Id}")).Text("start"),
        };

    private static Task<JsonNode> Sign(Twin twin, Inputs.SupplyOrder order) =>
        twin.Post("supplies", new { Supplies = new[] { order } });

    private static Task<JsonNode> VoidSigned(Twin twin) =>
        twin.Post($"supplies/{twin.Answer.Items("results")[0]["id"]}/void", new { Reason });

    private static bool IsInForce(JsonNode supply) => supply["void_reason"] is null;
}
