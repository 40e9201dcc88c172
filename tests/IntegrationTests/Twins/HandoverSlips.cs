using Billing.Cli.Simulation.MadeUp;

namespace Billing.IntegrationTests.Twins;

internal sealed class HandoverSlips : ISlips
{
    private const int FirstOtherHolder = 700_000;

    private static readonly Slip ChangeOfHolder = new("a change of holder that never was")
    {
        Do = twin =>
            twin.Post(
                $"supplies/{twin.Id}/change-of-holder",
                new
                {
                    Start = Twin.Day(2, 15),
                    Customer = "Altro Cliente di Esempio",
                    TaxCode = MadeUpCodes.TaxCode(FirstOtherHolder + twin.Number),
                    Reading = MidFebruary,
                }
            ),
        Undo = TakeBack,
    };

    private static readonly Slip Move = new("a move that never was")
    {
        Do = twin =>
            twin.Post(
                $"supplies/{twin.Id}/move",
                new
                {
                    LastDay = Twin.Day(2, 14),
                    Reading = MidFebruary,
                    Pod = twin.OtherPod,
                    Address = "Via Prova 9",
                    Postcode = "47121",
                    City = "Forlì",
                    Province = "FC",
                    OpeningReading = new { Total = 500 },
                }
            ),
        Undo = TakeBack,
    };

    private static readonly Slip Name = new("a holder's name that is taken back")
    {
        Do = twin => twin.Post($"supplies/{twin.Id}/customer", new { Name = "Nome Sbagliato" }),
        Undo = twin => twin.Post($"supplies/{twin.Id}/history/2/take-back", new { Reason = "another customer's" }),
        Shows = ShowNames,
        Undone = Undone.AtOnce,
    };

    public IEnumerable<Slip> All => [ChangeOfHolder, Move, Move.OnPlan(Twin.Conguaglio), Name];

    private static ShownRegisters MidFebruary
    {
        get
        {
            var kwh = TwinMarket.CountedBy(Twin.Day(1, 1).ToYearMonth()) + 40;
            return new ShownRegisters(1000 + (kwh / 2), 1000 + (kwh / 4), 1000 + (kwh / 4));
        }
    }

    private static Task<JsonNode> TakeBack(Twin twin) =>
        twin.Post($"supplies/{twin.Id}/history/{twin.Answer["entry"]}/take-back", new { Reason = "it fell through" });

    private static async Task<string?> ShowNames(Twin twin)
    {
        var holder = (await twin.Get($"supplies/{twin.Id}")).Field("customer");
        var customer = await twin.Get($"customers/{holder["id"]}");
        return $"{holder["name"]}, {customer["name"]}";
    }
}
