using Billing.Inputs;

namespace Billing.IntegrationTests.Twins;

/// <summary>Slips on a contract, most of which are undone by taking their entry back.</summary>
internal sealed class ContractSlips : ISlips
{
    private const string Dearer = "made-up-dearer";
    private const string WithDeposit = "made-up-with-deposit";
    private const string ShortNotice = "made-up-short-notice";
    private const string CoolingOff = "made-up-cooling-off";
    private const string Reason = "entered by mistake";

    private static readonly TestFile[] Offers =
    [
        MadeUp.Offer(Dearer, "bands: single, price: 0.20"),
        MadeUp.Offer(WithDeposit, TwinMarket.Energy, "deposit: { per_kw: 10 }\n"),
        MadeUp.Offer(ShortNotice, TwinMarket.Energy, "terms: { months: 12, notice_months: 1, indemnity: 30 }\n"),
        MadeUp.Offer(CoolingOff, TwinMarket.Energy, "signing: { cooling_off_days: 14 }\n"),
    ];

    private static readonly Slip End = Entry("an end", "end", new { LastDay = Twin.Day(2, 14) });

    private static readonly Slip Change = Entry("a change of power", "changes", new { From = Twin.Day(1, 1), Kw = 6 });

    private static readonly Slip Notice = new("a short notice")
    {
        Files = Offers,
        Order = OnOffer(ShortNotice),
        Do = twin =>
            Enter(
                twin,
                "notices",
                new
                {
                    Supplies = new[] { twin.Id },
                    Offer = Dearer,
                    From = Twin.Day(3, 6),
                }
            ),
        Undo = TakeBack,
    };

    public IEnumerable<Slip> All =>
        [
            End,
            .. End.OnEachPlan(),
            Change,
            .. Change.OnEachPlan(),
            Entry("the SII's data", "sii-data", new { Kw = 6 }) with
            {
                Shows = ShowTerms,
            },
            Entry("a meter", "meter-replaced", new { Day = Twin.Day(3, 1), Treatment = "single" }) with
            {
                Shows = ShowTerms,
            },
            Entry("a waiver", "waivers", new { Kind = "deposit", Reason }) with
            {
                Order = OnOffer(WithDeposit),
                Undone = Undone.AtOnce,
                Shows = async twin => (await twin.Get($"supplies/{twin.Id}")).Field("waivers").ToJsonString(),
            },
            Entry("a withdrawal", "withdrawal", new { }) with
            {
                Order = order => order with { Offer = CoolingOff, SignedOn = Twin.Day(1, 1), Start = Twin.Day(2, 1) },
                Early = true,
                Shows = async twin => (await twin.Get($"supplies/{twin.Id}")).Field("withdrawn").ToJsonString(),
            },
            Entry("a correction of the offer", "offer", new { Offer = Dearer, Reason }),
            Notice,
            Notice with
            {
                Name = "a notice to many",
                Undo = TakeBackNotices,
            },
            new("a notice that is taken back wrongly")
            {
                Order = Notice.Order,
                Prepare = Notice.Do,
                Do = TakeBackNotices,
                Undo = TakeBackLatest,
            },
            new("a change that is taken back wrongly")
            {
                Prepare = Change.Do,
                Do = TakeBack,
                Undo = TakeBackLatest,
            },
        ];

    public IEnumerable<(string Route, string Why)> NothingToUndo =>
        [
            ("/api/offers/{id}/retirement", "it touches no supply, and TakeBackTests brings the offer back"),
            ("/api/offers/{id}/reinstatement", "it touches no supply, and a retirement undoes it"),
        ];

    private static Slip Entry(string what, string action, object body) =>
        new($"{what} that is taken back")
        {
            Files = Offers,
            Do = twin => Enter(twin, $"supplies/{twin.Id}/{action}", body),
            Undo = TakeBack,
        };

    private static Func<SupplyOrder, SupplyOrder> OnOffer(string offer) => order => order with { Offer = offer };

    private static async Task Enter(Twin twin, string path, object body)
    {
        twin.Kept["entry"] = $"{await Revision(twin) + 1}";
        await twin.Post(path, body);
    }

    private static Task<JsonNode> TakeBack(Twin twin) =>
        twin.Post($"supplies/{twin.Id}/history/{twin.Kept["entry"]}/take-back", new { Reason });

    private static async Task TakeBackLatest(Twin twin) =>
        await twin.Post($"supplies/{twin.Id}/history/{await Revision(twin)}/take-back", new { Reason });

    private static Task<JsonNode> TakeBackNotices(Twin twin) =>
        twin.Post(
            "notices/take-back",
            new
            {
                Supplies = new[] { twin.Id },
                Offer = Dearer,
                On = Twin.Day(3, 5),
                Reason,
            }
        );

    private static async Task<decimal> Revision(Twin twin) =>
        (await twin.Get($"supplies/{twin.Id}")).Number("revision");

    private static async Task<string?> ShowTerms(Twin twin) =>
        (await twin.Get($"supplies/{twin.Id}")).Field("terms").ToJsonString();
}
