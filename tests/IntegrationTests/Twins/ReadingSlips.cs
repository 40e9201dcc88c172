namespace Billing.IntegrationTests.Twins;

internal sealed class ReadingSlips : ISlips
{
    private static readonly LocalDate EndOfJanuary = Twin.Day(1, 31);

    private static readonly Slip WrongCorrection = new("a mistyped correction that is corrected again")
    {
        Do = twin => Correct(twin, kwhTooMany: 40),
        Undo = twin => Correct(twin, kwhTooMany: 0),
    };

    public IEnumerable<Slip> All => [WrongCorrection, .. WrongCorrection.OnEachPlan()];

    private static Task<JsonNode> Correct(Twin twin, int kwhTooMany)
    {
        var kwh = TwinMarket.CountedBy(EndOfJanuary.ToYearMonth()) + kwhTooMany;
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
                Day = EndOfJanuary,
                Kind = "correction",
                active,
                Reason = "a photo of the meter",
            }
        );
    }
}
