using System.ComponentModel;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Issuing;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Setup;

/// <param name="Last">The last counter that was given this year, or 0.</param>
/// <param name="Next">The counter of the next bill, if it is issued this year.</param>
/// <param name="NextNumber">That bill's whole number.</param>
internal sealed record NumberingView(int Year, string? Series, int Last, int Next, string NextNumber)
{
    public static NumberingView From(BillCounter counter, LocalDate today)
    {
        var next = counter.Next(today);
        return new NumberingView(next.Day.Year, counter.Series, counter.LastInYearOf(today), next.Last, next.Number);
    }
}

internal sealed record NumberingHistoryEntry(int Revision, Instant At, NumberingChanged Change);

internal static class NumberingRoutes
{
    public static void MapNumbering(this IEndpointRouteBuilder company)
    {
        company.MapGet("/numbering", GetNumbering).WithSummary("The bills' series, and the next number");
        company
            .MapPost("/numbering", Change)
            .WithSummary("Sets the series, or moves this year's counter. No number is ever given twice");
        company.MapGet("/numbering/history", ListChanges).WithSummary("The changes of the numbering, oldest first");
    }

    private static async Task<NumberingView> GetNumbering(Store store, IClock clock)
    {
        await using var session = store.OpenReadSession();
        var numbering = await IssuingStore.LoadNumbering(session);
        return NumberingView.From(numbering.Counter, clock.Today());
    }

    private static Task<Results<Ok<NumberingView>, ProblemHttpResult>> Change(
        Store store,
        IClock clock,
        ChangeNumbering request
    ) =>
        store.InTransaction<Results<Ok<NumberingView>, ProblemHttpResult>>(async work =>
        {
            await work.Lock(Locks.Runs);
            var today = clock.Today();
            var counter = (await IssuingStore.LoadNumbering(work.Session)).Counter;
            var (changed, refusals) = NumberingChoice.Decide(counter, request, today);
            if (refusals.Count > 0)
            {
                return Refuse.Because(refusals);
            }

            if (changed is not null)
            {
                counter = counter.Apply(changed);
                work.Append(counter, [changed]);
            }

            return TypedResults.Ok(NumberingView.From(counter, today));
        });

    private static async Task<Page<NumberingHistoryEntry>> ListChanges(
        Store store,
        [Description("Newest first")] bool? newest,
        [AsParameters] PageRequest page
    )
    {
        var recorded = await HistoryQueries.LoadPage<BillCounter>(store, BillCounter.Key, page, newest);
        return recorded.Select(entry => new NumberingHistoryEntry(
            entry.Version,
            entry.At,
            (NumberingChanged)entry.Event
        ));
    }
}
