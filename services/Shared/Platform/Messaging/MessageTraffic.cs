using Billing.Platform.Storage;

namespace Billing.Platform.Messaging;

/// <summary>
/// How many messages of one kind a service has committed to its outbox, handled and parked. The counts commit with the
/// work, so the system is at rest exactly when every consumer's count has caught up with the senders'.
/// </summary>
public sealed record MessageTraffic(string Kind, long Sent, long Handled, long Parked)
{
    internal static async Task<List<MessageTraffic>> Load(Store store)
    {
        await using var command = store.Database.CreateCommand(
            $"""
            select kind, coalesce(sent, 0), coalesce(handled, 0), coalesce(parked, 0)
            from {store.Schema}.traffic
            full join (select kind, count(*) as parked from {store.Schema}.parked group by kind) as p using (kind)
            order by kind
            """
        );
        await using var reader = await command.ExecuteReaderAsync();
        List<MessageTraffic> all = [];
        while (await reader.ReadAsync())
        {
            all.Add(
                new MessageTraffic(reader.GetString(0), reader.GetInt64(1), reader.GetInt64(2), reader.GetInt64(3))
            );
        }

        return all;
    }
}
