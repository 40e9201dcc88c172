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
        routes.MapPost("", (string? after) => verifier.Page(after));
        routes.MapPost("/copies/{message}", async (string message, HttpRequest request) =>
            await verifier.Copies(
                message,
                (await System.Text.Json.JsonSerializer.DeserializeAsync<List<string>>(request.Body))!
            )
                is { } facts
                ? Results.Ok(facts)
                : Results.NotFound()
        );
    }

    /// <summary>Whatever else goes wrong while a record is read comes from that record.</summary>
    private static bool IsDamage(Exception failure) =>
        !Outages.IsOutage(failure)
        && failure is not (OperationCanceledException or OutOfMemoryException or Npgsql.PostgresException);

    /// <param name="after">A table, a colon, and the last id seen in it.</param>
    private Task<Findings> Page(string? after)
    {
        var (place, last) =
            string.IsNullOrEmpty(after) ? (0, "")
            : after.Split(':', 2) is [var table, var id] ? (checks.Walks.FindIndex(each => each.Table == table), id)
            : (-1, "");
        var walk = checks.Walks.ElementAtOrDefault(place)
            ?? throw new BadHttpRequestException("after is not a page's next.");
        return InSnapshot(async work =>
        {
            var ids = await work.Query(
                $"select id from {work.Schema}.mt_doc_{walk.Table} where id > $1 order by id limit {walk.PageSize}",
                row => row.GetString(0),
                last
            );
            var found = await Inspect(work, walk, ids);
            if (ids.Count == walk.PageSize)
            {
                found.Next = $"{walk.Table}:{ids[^1]}";
                return found;
            }

            await walk.Finish(work, found);
            found.Next = checks.Walks.ElementAtOrDefault(place + 1) is { } next ? $"{next.Table}:" : null;
            return found;
        });
    }

    /// <summary>
    /// A page that cannot be read is halved until the record to blame is alone, so that it hides no other.
    /// </summary>
    private async Task<Findings> Inspect(UnitOfWork work, TableWalk walk, List<string> ids)
    {
        var found = new Findings(service);
        try
        {
            await (ids.Count == 0 ? Task.CompletedTask : walk.Inspect(work, ids, found));
        }
        catch (Exception e) when (IsDamage(e) && ids is [var id])
        {
            found.Note(
                StoreChecks.Events,
                $"{walk.Table}/{id}",
                $"it, or a record that goes with it, cannot be read: {e.GetBaseException().GetType().Name}"
            );
        }
        catch (Exception e) when (IsDamage(e))
        {
            found = await Inspect(work, walk, ids[..(ids.Count / 2)]);
            found.Add(await Inspect(work, walk, ids[(ids.Count / 2)..]));
        }

        return found;
    }

    /// <returns>Null if the service keeps no whole copy of what this message carries.</returns>
    private async Task<List<VersionedFact>?> Copies(string message, List<string> keys)
    {
        return checks.Copies.TryGetValue(message, out var load) ? await InSnapshot(work => Readable(work, keys)) : null;

        // A copy that cannot be read is as good as missing.
        async Task<List<VersionedFact>> Readable(UnitOfWork work, List<string> some)
        {
            try
            {
                return [.. await load(work, some)];
            }
            catch (Exception e) when (IsDamage(e))
            {
                return some.Count <= 1
                    ? []
                    :
                    [
                        .. await Readable(work, some[..(some.Count / 2)]),
                        .. await Readable(work, some[(some.Count / 2)..]),
                    ];
            }
        }
    }

    private Task<T> InSnapshot<T>(Func<UnitOfWork, Task<T>> read) =>
        store.InTransaction(async work =>
        {
            await work.Execute("set transaction isolation level repeatable read, read only");
            return await read(work);
        });
}
