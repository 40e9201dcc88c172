namespace Billing.IntegrationTests.Twins;

internal sealed class CancellationSlips : ISlips
{
    private static readonly Slip Reissue = new("a bill that is issued anew with a mistyped charge")
    {
        Do = async twin =>
        {
            var charge = new
            {
                Kind = "charge",
                Amount = 250,
                Reason = "made up",
                Taxable = true,
            };
            twin.Kept["entry"] = (await twin.Post($"supplies/{twin.Id}/items", charge)).Text("revision");
            await CancelLastBill(twin);
        },
        Undo = async twin =>
        {
            await twin.Post($"supplies/{twin.Id}/history/{twin.Kept["entry"]}/take-back", new { Reason = "mistyped" });
            await CancelLastBill(twin);
        },
    };

    public IEnumerable<Slip> All => [Reissue, .. Reissue.OnEachPlan()];

    private static async Task CancelLastBill(Twin twin)
    {
        var bill = await twin.LastBill();
        await twin.Post($"bills/{bill["number"]}/cancellation", new { Reason = "made up" });
    }
}
