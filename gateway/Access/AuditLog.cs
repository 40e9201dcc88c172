using Billing.Gateway.DryRuns;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Marten;
using Microsoft.AspNetCore.Http.Features;

namespace Billing.Gateway.Access;

/// <summary>
/// Who did what. An entry is stored before its request is passed on, so nothing is done unlogged. Nothing removes one.
/// </summary>
internal sealed class AuditLog(Store store, IClock clock, ILogger<AuditLog> log)
{
    private const int LongestText = 10_000;

    public static void Register(StoreOptions options) => options.Document<AuditEntry>().Index(entry => entry.Who);

    /// <summary>Adds to the entry of the request that is being handled.</summary>
    public static void Note(HttpContext http, string? detail = null, string? who = null)
    {
        if (http.Features.Get<AuditEntry>() is { } entry)
        {
            http.Features.Set(
                entry with
                {
                    Detail = detail is null ? entry.Detail : Clean(detail),
                    Who = who ?? entry.Who,
                }
            );
        }
    }

    public async Task RecordRequest(HttpContext http, RequestDelegate next)
    {
        var entry = new AuditEntry(
            Guid.CreateVersion7().ToString("N"),
            clock.GetCurrentInstant(),
            http.Caller()?.Name ?? "",
            Clean($"{http.Request.Method} {http.Request.Path}")
        )
        {
            DryRun = http.Request.IsDryRun(),
        };
        await Save(entry);
        http.Features.Set(entry);
        try
        {
            await next(http);
            await RecordOutcome(http, http.Response.StatusCode);
        }
        catch (Exception e)
        {
            await RecordOutcome(
                http,
                (e as BadHttpRequestException)?.StatusCode ?? StatusCodes.Status500InternalServerError
            );
            throw;
        }
    }

    public async Task<Page<AuditEntry>> ListNewest(string? who, PageRequest page)
    {
        await using var session = store.OpenReadSession();
        IQueryable<AuditEntry> entries = session.Query<AuditEntry>();
        if (!string.IsNullOrEmpty(who))
        {
            entries = entries.Where(entry => entry.Who == who);
        }

        return await page.Fetch(entries, newest: true);
    }

    private static string Clean(string text) =>
        string.Concat(text.EnumerateRunes().Where(letter => !System.Text.Rune.IsControl(letter)).Take(LongestText));

    private async Task RecordOutcome(HttpContext http, int status)
    {
        try
        {
            var entry = http.Features.GetRequiredFeature<AuditEntry>();
            await Save(entry with { Status = status });
        }
        catch (Exception e) when (Outages.IsOutage(e))
        {
            log.LogWarning(
                "An entry of the audit log stays without its outcome: {Cause}",
                e.GetBaseException().Message
            );
        }
    }

    private Task Save(AuditEntry entry) =>
        store.InTransaction(work =>
        {
            work.Session.Store(entry);
            return Task.CompletedTask;
        });
}
