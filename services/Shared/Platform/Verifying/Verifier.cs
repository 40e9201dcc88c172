using System.Text.Json;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;

namespace Billing.Platform.Verifying;

/// <summary>
/// Runs a service's checks for the gateway, a page to a request. A page is one read-only snapshot, so no change is ever
/// seen by half.
/// </summary>
internal sealed class Verifier(Service service, Store store, StoreChecks checks)
{
    public static void Map(IEndpointRouteBuilder app, Service service)
    {
        var verifier = new Verifier(
            service,
            app.ServiceProvider.GetRequiredService<Store>(),
            app.ServiceProvider.GetRequiredService<StoreChecks>()
        );
        var routes = app.MapGroup("/internal/verification").ExcludeFromDescription();
        routes.MapPost("", (string? after) => verifier.VerifyPage(after));
        routes.MapPost("/copies/{message}", (string message, HttpRequest request) =>
            verifier.ShowCopies(message, request)
        );
    }

    /// <summary>Whatever else goes wrong while a record is read comes from that record.</summary>
    private static bool IsDamage(Exception failure) =>
        !Outages.IsOutage(failure)
        && failure is not (OperationCanceledException or OutOfMemoryException or Npgsql.PostgresException);

    /// <summary>A copy that cannot be read is as good as missing. The keys are halved until it is alone.</summary>
    private static async Task<List<VersionedFact>> LoadReadableCopies(
        UnitOfWork work,
        CopyLoader load,
        List<string> keys
    )
    {
        try
        {
            return [.. await load(work, keys)];
        }
        catch (Exception e) when (IsDamage(e))
        {
            if (keys.Count <= 1)
            {
                return [];
            }

            var half = keys.Count / 2;
            var copies = await LoadReadableCopies(work, load, keys[..half]);
            copies.AddRange(await LoadReadableCopies(work, load, keys[half..]));
            return copies;
        }
    }

    private Task<Findings> VerifyPage(string? after)
    {
        var (place, lastId) = ParseCursor(after);
        var walk = checks.Walks.ElementAtOrDefault(place) ?? throw BadCursor();
        return InSnapshot(async work =>
        {
            var ids = await work.Query(
                $"select id from {work.Schema}.mt_doc_{walk.Table} where id > $1 order by id limit {walk.PageSize}",
                row => row.GetString(0),
                lastId
            );
            var findings = await Inspect(work, walk, ids);
            if (ids.Count == walk.PageSize)
            {
                findings.Next = $"{walk.Table}:{ids[^1]}";
                return findings;
            }

            await walk.Finish(work, findings);
            findings.Next = checks.Walks.ElementAtOrDefault(place + 1) is { } next ? $"{next.Table}:" : null;
            return findings;
        });
    }

    /// <param name="after">A table, a colon, and the last id seen in it.</param>
    /// <returns>The table's place among the walks, which is -1 for an unknown one, and the id.</returns>
    private (int Place, string LastId) ParseCursor(string? after)
    {
        if (string.IsNullOrEmpty(after))
        {
            return (0, "");
        }

        if (after.Split(':', 2) is not [var table, var lastId])
        {
            throw BadCursor();
        }

        return (checks.Walks.FindIndex(walk => walk.Table == table), lastId);
    }

    private static BadHttpRequestException BadCursor() => new("after is not a page's next.");

    /// <summary>
    /// A page that cannot be read is halved until the record to blame is alone, so that it hides no other.
    /// </summary>
    private async Task<Findings> Inspect(UnitOfWork work, TableWalk walk, List<string> ids)
    {
        var findings = new Findings(service);
        try
        {
            if (ids.Count > 0)
            {
                await walk.Inspect(work, ids, findings);
            }
        }
        catch (Exception e) when (IsDamage(e) && ids is [var id])
        {
            findings.Note(
                StoreChecks.Events,
                $"{walk.Table}/{id}",
                $"it, or a record that goes with it, cannot be read: {e.GetBaseException().GetType().Name}"
            );
        }
        catch (Exception e) when (IsDamage(e))
        {
            findings = await Inspect(work, walk, ids[..(ids.Count / 2)]);
            findings.Add(await Inspect(work, walk, ids[(ids.Count / 2)..]));
        }

        return findings;
    }

    private async Task<IResult> ShowCopies(string message, HttpRequest request)
    {
        var keys = await JsonSerializer.DeserializeAsync<List<string>>(request.Body)
            ?? throw new JsonException("The keys are null.");
        if (!checks.Copies.TryGetValue(message, out var load))
        {
            // The service keeps no whole copy of what this message carries.
            return Results.NotFound();
        }

        return Results.Ok(await InSnapshot(work => LoadReadableCopies(work, load, keys)));
    }

    private Task<T> InSnapshot<T>(Func<UnitOfWork, Task<T>> read) =>
        store.InTransaction(async work =>
        {
            await work.Execute("set transaction isolation level repeatable read, read only");
            return await read(work);
        });
}
