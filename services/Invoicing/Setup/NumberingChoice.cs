using Billing.Inputs;
using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Setup;

/// <param name="Series">Up to five letters, which end each number. Empty for none. Left out, it stays.</param>
/// <param name="Next">The counter of this year's next bill. Left out, it stays.</param>
internal sealed record ChangeNumbering(string Reason, string? Series = null, int? Next = null);

/// <summary>What a request does to the bills' numbering.</summary>
/// <param name="Changed">Null if it is refused, or changes nothing.</param>
internal sealed record NumberingChoice(NumberingChanged? Changed, IReadOnlyList<string> Refusals)
{
    /// <summary>Far enough below the nine digits of an id that no year can run out of them.</summary>
    private const int HighestNext = 99_999_999;

    public static NumberingChoice Decide(BillCounter counter, ChangeNumbering request, LocalDate today)
    {
        var upcoming = counter.Next(today);
        var lastGiven = counter.LastInYearOf(today);
        var next = request.Next ?? upcoming.Last;
        var series = request.Series is null ? counter.Series : TidySeries(request.Series);

        string?[] mistakes =
        [
            SupplyOrders.Text("reason", request.Reason),
            CheckSeries(series),
            request.Next is null ? null : CheckNext(next, lastGiven),
        ];
        List<string> refusals = [.. mistakes.OfType<string>()];
        var isRepeat = next == upcoming.Last && series == counter.Series;
        if (refusals.Count > 0 || isRepeat)
        {
            return new NumberingChoice(Changed: null, refusals);
        }

        var changed = new NumberingChanged(upcoming.Day.Year, lastGiven, next, series, request.Reason.Trim());
        return new NumberingChoice(changed, Refusals: []);
    }

    private static string? TidySeries(string typed) =>
        TypedCodes.Compact(typed) is { Length: > 0 } series ? series : null;

    private static string? CheckSeries(string? series) =>
        series is null || BillCounter.IsSeries(series)
            ? null
            : $"series must be at most {BillCounter.LongestSeries} letters, from A to Z";

    private static string? CheckNext(int next, int lastGiven)
    {
        if (next is < 1 or > HighestNext)
        {
            return $"next must be a whole number from 1 to {HighestNext}";
        }

        return next > lastGiven ? null : $"next must be above {lastGiven}, the last that was given this year";
    }
}
