using System.Diagnostics.Metrics;
using Marten;

namespace Billing.Platform.Hosting;

/// <summary>
/// A figure that is read from the store, and is thus the same in every copy of a service and after a restart.
/// </summary>
public sealed record Gauge(
    string Name,
    string Description,
    Func<IQuerySession, CancellationToken, Task<List<Measurement<double>>>> Read
)
{
    /// <summary>It is read at every scrape, however long it took the last time.</summary>
    public bool Live { get; init; }

    public static Gauge SingleValue(
        string name,
        string description,
        Func<IQuerySession, CancellationToken, Task<double?>> read
    ) =>
        new(name, description, async (session, cancel) => await read(session, cancel) is { } value ? [new(value)] : []);

    public static Gauge Count<T>(string name, string description, Func<IQueryable<T>, IQueryable<T>> which)
        where T : notnull =>
        SingleValue(name, description, async (session, cancel) => await which(session.Query<T>()).CountAsync(cancel));

    /// <summary>One count for each value of a label, also where it is zero.</summary>
    public static Gauge Count<T>(
        string name,
        string description,
        string label,
        IEnumerable<string> values,
        Func<IQueryable<T>, string, IQueryable<T>> which
    )
        where T : notnull => new(name, description, async (session, cancel) =>
        {
            List<Measurement<double>> counts = [];
            foreach (var value in values)
            {
                var count = await which(session.Query<T>(), value).CountAsync(cancel);
                counts.Add(new Measurement<double>(count, new KeyValuePair<string, object?>(label, value)));
            }

            return counts;
        });
}
