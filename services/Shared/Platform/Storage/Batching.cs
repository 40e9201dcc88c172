namespace Billing.Platform.Storage;

public static class Batching
{
    /// <summary>
    /// Batches of about <see cref="UnitOfWork.BatchSize"/> items, which never part the items of one group.
    /// </summary>
    public static IEnumerable<List<T>> KeepingGroupsWhole<T>(IEnumerable<IEnumerable<T>> groups)
    {
        List<T> batch = [];
        foreach (var group in groups)
        {
            batch.AddRange(group);
            if (batch.Count >= UnitOfWork.BatchSize)
            {
                yield return batch;
                batch = [];
            }
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }
}
