using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Issuing.Previews;

/// <param name="Total">Null if the bill cannot be worked out yet.</param>
internal sealed record PreviewedBill(SupplyId Supply, decimal? Total, IReadOnlyList<string> Causes);

/// <summary>What a run would come to, from each supply's next bill. Only the latest is kept.</summary>
/// <param name="Accounts">How many there are to go through.</param>
internal sealed record RunPreview(string Id, LocalDate Day, int Accounts) : IDocument
{
    public const string Key = "preview";

    private const int MostHeld = 100;
    private const int MostLargest = 10;

    public static string StreamPrefix => "run_preview";

    public string Cursor { get; init; } = "";

    public int Seen { get; init; }

    public bool Finished { get; init; }

    /// <summary>The bills that are ready as they stand, and the sum of their totals.</summary>
    public int Ready { get; init; }

    public decimal Total { get; init; }

    /// <summary>The bills for which the run will first ask for estimates.</summary>
    public int ToEstimate { get; init; }

    /// <summary>The bills that would be held, for an input or for review.</summary>
    public int Held { get; init; }

    public IReadOnlyList<PreviewedBill> FirstHeld { get; init; } = [];

    public IReadOnlyList<PreviewedBill> Largest { get; init; } = [];

    public static async Task<RunPreview> Start(UnitOfWork work, LocalDate today)
    {
        await work.Lock(Locks.Preview);
        var preview = new RunPreview(Key, today, await work.Session.Query<Account>().CountAsync());
        work.Session.Store(preview);
        return preview;
    }

    public RunPreview With(SupplyId supply, Preview next) =>
        next switch
        {
            { Asks: true } => this with { ToEstimate = ToEstimate + 1 },
            { Bill: { } bill, Review.Count: 0 } => this with
            {
                Ready = Ready + 1,
                Total = Total + bill.Total,
                Largest =
                [
                    .. Largest
                        .Append(new PreviewedBill(supply, bill.Total, []))
                        .OrderByDescending(each => Math.Abs(each.Total!.Value))
                        .Take(MostLargest),
                ],
            },
            { WaitsFor.Count: 0, Review.Count: 0 } => this,
            _ => this with
            {
                Held = Held + 1,
                FirstHeld =
                [
                    .. FirstHeld
                        .Append(new PreviewedBill(supply, next.Bill?.Total, [.. next.WaitsFor, .. next.Review]))
                        .Take(MostHeld),
                ],
            },
        };
}
