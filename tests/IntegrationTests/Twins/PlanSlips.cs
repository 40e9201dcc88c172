namespace Billing.IntegrationTests.Twins;

/// <summary>A request to a plan acts on a later bill than the next, so these slips show in the plan itself.</summary>
internal sealed class PlanSlips : ISlips
{
    /// <summary>A plan from this day has its bill 13 in April.</summary>
    private static readonly LocalDate AYearBeforeApril = Twin.Day(4, 1).PlusYears(-1);

    private static readonly Slip Leaving = Request("leaving the plan", "option", new { Option = "variable" });

    private static readonly Slip Release = new Slip("the release of an implausible bill")
    {
        // February's bill is held for January's 2,000 kWh, and the later ones wait behind it.
        MonthlyKwh = 2000,
        Undone = Undone.AtOnce,
        Do = twin => twin.Post($"holds/{twin.Id}/release", new { Reason = "a new heat pump" }),
        Undo = twin => twin.Post($"holds/{twin.Id}/take-back", new { Reason = "that was the neighbour" }),
        Shows = async twin => (await twin.List($"holds?supply={twin.Id}"))[0].Text("released"),
    }.OnPlan(Twin.RataFissa);

    public IEnumerable<Slip> All =>
        [
            Leaving.OnPlan(Twin.RataFissa),
            Leaving.OnPlan(Twin.RataFissa).Mirrored("a wish to leave the plan that is taken back"),
            Request("joining the plan", "option", new { Option = "instalment" }) with
            {
                Order = order => order with { Offer = Twin.RataFissa },
            },
            Choice("false-data").OnPlan(Twin.RataFissa),
            Choice("false-data").OnPlan(Twin.RataFissa) with
            {
                Name = "the choice false-data, before the first bill",
                Early = true,
                Undone = Undone.AtOnce,
            },
            (
                Choice("payout") with
                {
                    Order = order => order with { Start = AYearBeforeApril },
                    MonthlyKwh = 80,
                }
            ).OnPlan(Twin.RataFissa),
            UsingTwiceAsMuch(Choice("keep-tier"), since: AYearBeforeApril),
            UsingTwiceAsMuch(Choice("decline-proposal"), since: Twin.Day(1, 1).PlusMonths(-3)),
            UsingTwiceAsMuch(Choice("accept-proposal"), since: Twin.Day(1, 1).PlusMonths(-3)) with
            {
                Undone = Undone.AtOnce,
            },
            Release,
            Release.Mirrored("a release that is taken back by mistake"),
        ];

    private static Slip Choice(string choice) => Request($"the choice {choice}", "choices", new { choice });

    private static Slip UsingTwiceAsMuch(Slip slip, LocalDate since) =>
        (slip with { Order = order => order with { Start = since }, MonthlyKwh = 200 }).OnPlan(Twin.Conguaglio);

    private static Slip Request(string name, string action, object body) =>
        new(name)
        {
            Do = twin => twin.Post($"supplies/{twin.Id}/plan/{action}", body),
            Undo = TakeBackLatest,
            Shows = async twin => (await FindStandingRequest(twin))?.Text("request"),
        };

    private static async Task<JsonNode?> FindStandingRequest(Twin twin) =>
        (await twin.Get($"supplies/{twin.Id}/plan")).Items("requests").Find(request => request.Flag("is_latest"));

    private static async Task TakeBackLatest(Twin twin)
    {
        var number = (await FindStandingRequest(twin))?["number"];
        await twin.Post($"supplies/{twin.Id}/plan/requests/{number}/take-back", new { Reason = "another customer's" });
    }
}
