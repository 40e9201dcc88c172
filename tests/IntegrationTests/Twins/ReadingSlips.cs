namespace Billing.IntegrationTests.Twins;

internal sealed class ReadingSlips : ISlips
{
    private static readonly LocalDate EndOfJanuary = Twin.Day(1, 31);
    private static readonly LocalDate EndOfFebruary = Twin.Day(2, 28);

    private static readonly Slip Correction = new("a mistyped correction")
    {
        Do = twin => Enter(twin, "correction", EndOfJanuary, kwhTooMany: 40),
        Undo = TakeBack,
    };

    public IEnumerable<Slip> All =>
        [
            Correction,
            .. Correction.OnEachPlan(),
            Correction.Mirrored("a right correction that is taken back"),
            new("a cancellation of the wrong reading")
            {
                Do = twin =>
                    twin.Post(
                        $"readings/{twin.Pod}",
                        new
                        {
                            Day = EndOfJanuary,
                            Kind = "cancellation",
                            Reason = "not this meter's",
                        }
                    ),
                Undo = TakeBack,
            },
            new("another customer's self-reading")
            {
                IsRead = day => day != EndOfFebruary,
                Do = twin => Enter(twin, "self-reading", EndOfFebruary, kwhTooMany: 40),
                Undo = TakeBack,
            },
            new("an impossible self-reading that is confirmed")
            {
                // It has all of January's 100 kWh on the first day, which delivers at most 79.2.
                IsRead = day => day != EndOfJanuary,
                Prepare = twin => Enter(twin, "self-reading", Twin.Day(1, 1), kwhTooMany: 0),
                Do = twin => twin.Post($"{VersionIn(twin)}/confirmation", new { Reason = "the customer insists" }),
                Undo = TakeBack,
            },
            new("a reconstruction that is billed and should not be")
            {
                Prepare = ImportReconstruction,
                Do = twin => AnswerOnReconstruction(twin, "adds"),
                Undo = twin => AnswerOnReconstruction(twin, "neither"),
            },
        ];

    public IEnumerable<(string Route, string Why)> NothingToUndo =>
        [
            (
                "/api/readings/{pod}/kept-months",
                "it only lets today's rules measure what an earlier release got wrong, and months that are left can "
                    + "still be measured again"
            ),
        ];

    private static string VersionIn(Twin twin) => $"readings/{twin.Pod}/versions/{twin.Answer.Text("id")}";

    private static Task<JsonNode> TakeBack(Twin twin) =>
        twin.Post($"{VersionIn(twin)}/take-back", new { Reason = "entered by mistake" });

    /// <summary>The registers are those of the month's end, plus some kWh.</summary>
    private static Task<JsonNode> Enter(Twin twin, string kind, LocalDate day, int kwhTooMany)
    {
        var kwh = TwinMarket.CountedBy(day.ToYearMonth()) + kwhTooMany;
        var active = new
        {
            F1 = 1000 + (kwh / 2),
            F2 = 1000 + (kwh / 4),
            F3 = 1000 + (kwh / 4),
        };
        return twin.Post(
            $"readings/{twin.Pod}",
            new
            {
                day,
                kind,
                active,
                Reason = "a photo of the meter",
            }
        );
    }

    private static Task<JsonNode> ImportReconstruction(Twin twin)
    {
        var block =
            $"<Pod>{twin.Pod}</Pod><MeseAnno>01/{EndOfJanuary.Year}</MeseAnno><Motivazione>5</Motivazione>"
            + "<Consumo><EaF1>300</EaF1><EaF2>0</EaF2><EaF3>0</EaF3></Consumo>";
        return twin.Import(MadeUp.Flow("RNO", Twin.Day(3, 3), [block]));
    }

    private static async Task AnswerOnReconstruction(Twin twin, string answer)
    {
        var reconstruction = (await twin.Get($"readings/{twin.Pod}")).Items("reconstructions")[0].Text("id");
        await twin.Post(
            $"readings/{twin.Pod}/reconstructions",
            new
            {
                reconstruction,
                answer,
                Reason = "the distributor's letter",
            }
        );
    }
}
