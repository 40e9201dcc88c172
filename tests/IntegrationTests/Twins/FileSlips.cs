namespace Billing.IntegrationTests.Twins;

/// <summary>
/// Prices and rates reach everybody on an offer. Their slips therefore have an offer of their own, and a twin whose
/// fixed price comes to the same.
/// </summary>
internal sealed class FileSlips : ISlips
{
    private const string PaysDispatching = "made-up-dispatching";
    private const string PaysCapacity = "made-up-capacity";
    private const string IncludesCapacity = "made-up-capacity-included";

    private static readonly DayRange Year = new(Twin.Day(1, 1), Twin.Day(12, 31));
    private static readonly YearMonth January = Twin.Day(1, 1).ToYearMonth();

    private static readonly Slip Dismissal = new("refused rows that are dismissed unseen")
    {
        Prepare = twin => twin.Import(Flow(twin, kwhTooMany: 0, sentOn: 4, "<Pod>no POD</Pod>")),
        Do = twin => twin.Post($"files/{FileIn(twin)}/dismissal", new { Reason = "dealt with" }),
        Undo = twin => twin.Post($"files/{FileIn(twin)}/reopening", new { Reason = "it was another file" }),
        Shows = async twin =>
            $"{(await twin.List("files?attention=true")).Exists(file => file.Text("id") == FileIn(twin))}",
    };

    public IEnumerable<Slip> All =>
        [
            new("a wrong file of readings")
            {
                Do = twin => twin.Import(Flow(twin, kwhTooMany: 40, sentOn: 2)),
                Undo = TakeBack,
            },
            new("a right file of readings that is taken back")
            {
                Prepare = twin => twin.Import(Flow(twin, kwhTooMany: 40, sentOn: 1)),
                Do = TakeBack,
                Undo = twin => twin.Import(Flow(twin, kwhTooMany: 40, sentOn: 3)),
            },
            new("a wrong file of readings that is taken back after its mended copy came")
            {
                // Both have one name, and share their first reading.
                Prepare = twin => twin.Import(Flow(twin, kwhTooMany: 40, sentOn: 1)),
                Do = twin => twin.Import(Flow(twin, kwhTooMany: 40, sentOn: 2, WrongFebruary(twin))),
                Undo = ReplaceByMendedCopy,
            },
            new("a wrong file of prices")
            {
                Order = order => order with { Offer = MadeUp.Indexed },
                UntouchedOffer = MadeUp.Fixed,
                Undone = Undone.AfterABill,
                Do = twin => twin.Import(MadeUp.MonthlyPun(January, 3 * TwinMarket.Pun)),
                Undo = TakeBack,
            },
            new("wrong rates that are confirmed")
            {
                Files = [PassingThrough(PaysDispatching, "dispatching"), Rate("DISPATCHING", 0)],
                Order = order => order with { Offer = PaysDispatching },
                UntouchedOffer = MadeUp.Fixed,
                Undone = Undone.AfterABill,
                Do = async twin => await Confirm(twin, (await twin.Import(Rate("DISPATCHING", 0.05m))).Text("id")),
                Undo = TakeBack,
            },
            new("right rates that are discarded")
            {
                // With losses of 10%, a capacity rate of 0.01 adds 0.011 to each kWh.
                Files =
                [
                    PassingThrough(PaysCapacity, "capacity"),
                    MadeUp.Offer(IncludesCapacity, "bands: single, price: 0.111"),
                    Rate("CAPACITY", 0),
                ],
                Order = order => order with { Offer = PaysCapacity },
                UntouchedOffer = IncludesCapacity,
                Undone = Undone.AfterABill,
                Prepare = twin => twin.Import(Rate("CAPACITY", 0.01m)),
                Do = twin => twin.Post($"rates/proposals/{FileIn(twin)}/discard", new { }),
                Undo = twin => Confirm(twin, FileIn(twin)),
                Shows = async twin =>
                    $"{(await twin.Get($"rates/proposals/{FileIn(twin)}")).Text("status") == "discarded"}",
            },
            Dismissal,
            Dismissal.Mirrored("a file that is reopened for nothing"),
        ];

    public IEnumerable<(string Route, string Why)> NothingToUndo
    {
        get
        {
            const string ReadsRightly = "it only reads rightly what an earlier release misread, as a new import would";
            yield return ("/api/files/rereading", ReadsRightly);
            yield return ("/api/files/{id}/rereading", ReadsRightly);
            yield return (
                "/api/files/{id}/misreading-dismissal",
                "it changes no data, and the file can still be reopened or read again"
            );
        }
    }

    private static string FileIn(Twin twin) => twin.Answer.Text("id");

    private static Task<JsonNode> TakeBack(Twin twin) =>
        twin.Post($"files/{FileIn(twin)}/take-back", new { Reason = "the wrong file" });

    private static Task<JsonNode> Confirm(Twin twin, string id) =>
        twin.Post($"rates/proposals/{id}/confirm", new { AcceptFar = true });

    private static async Task ReplaceByMendedCopy(Twin twin)
    {
        await twin.Import(Flow(twin, kwhTooMany: 40, sentOn: 2));
        await TakeBack(twin);

        var counting = (await twin.Get($"readings/{twin.Pod}")).Items("readings").Where(row => row.Flag("counts"));
        Assert.Contains(counting, row =>
            row.Field("reading").Field("stamp").Text("at").StartsWith(Twin.Day(3, 2).Iso(), StringComparison.Ordinal)
        );
    }

    private static string WrongFebruary(Twin twin) =>
        MadeUp.Reading(twin.Pod, Twin.Day(2, 28), TwinMarket.CountedBy(January) + 160);

    /// <summary>It reads January's last day anew.</summary>
    /// <param name="sentOn">A day of March.</param>
    private static TestFile Flow(Twin twin, int kwhTooMany, int sentOn, params string[] moreBlocks)
    {
        var reading = MadeUp.Reading(twin.Pod, Twin.Day(1, 31), TwinMarket.CountedBy(January) + kwhTooMany);
        return MadeUp.Flow("PNO", Twin.Day(3, sentOn), [reading, .. moreBlocks]);
    }

    private static TestFile PassingThrough(string offer, string charge) =>
        MadeUp.Offer(offer, TwinMarket.Energy, $"pass_through: [{charge}]\n");

    private static TestFile Rate(string component, decimal value) =>
        MadeUp.Rates(Year, ($"{component},all,energy", value));
}
