using Billing.Invoicing.Bills;
using Billing.Platform.Storage;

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

    /// <summary>Counts one supply's next bill.</summary>
    public RunPreview Add(SupplyId supply, Preview next)
    {
        if (next.Asks)
        {
            return this with { ToEstimate = ToEstimate + 1 };
        }

        if (next is { Bill: { } bill, Review.Count: 0 })
        {
            return AddReady(supply, bill);
        }

        var isNothingDue = next is { WaitsFor.Count: 0, Review.Count: 0 };
        return isNothingDue ? this : AddHeld(supply, next);
    }

    /// <summary>Moves the cursor past some accounts. A batch that is not full is the last.</summary>
    public RunPreview AfterBatch(IReadOnlyList<string> accountIds, int batchSize) =>
        this with
        {
            Cursor = accountIds is [.., var last] ? last : "",
            Seen = Seen + accountIds.Count,
            Finished = accountIds.Count < batchSize,
        };

    private RunPreview AddReady(SupplyId supply, Bill bill)
    {
        var bySize = Largest
            .Append(new PreviewedBill(supply, bill.Total, Causes: []))
            .OrderByDescending(previewed => previewed.Total is { } total ? Math.Abs(total) : (decimal?)null);
        return this with { Ready = Ready + 1, Total = Total + bill.Total, Largest = [.. bySize.Take(MostLargest)] };
    }

    private RunPreview AddHeld(SupplyId supply, Preview next)
    {
        var held = new PreviewedBill(supply, next.Bill?.Total, Causes: [.. next.WaitsFor, .. next.Review]);
        return this with { Held = Held + 1, FirstHeld = [.. FirstHeld.Append(held).Take(MostHeld)] };
    }
}
