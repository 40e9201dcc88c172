using Billing.Platform.Storage;

namespace Billing.Platform.Messaging;

/// <summary>
/// Lets a backup keep every service's messages in their outboxes while the broker empties. It is an advisory lock of
/// the whole database, so it ends with the backup's connection. A key of two numbers never meets those of
/// <see cref="UnitOfWork.Lock"/>.
/// </summary>
public static class RelayPause
{
    public const string Begin = $"select pg_advisory_lock({Key})";

    public const string End = $"select pg_advisory_unlock({Key})";

    private const string Key = "1, 1";

    /// <summary>Waits out a pause, and keeps the next from beginning until this transaction ends.</summary>
    internal static Task Respect(UnitOfWork work) => work.Execute($"select pg_advisory_xact_lock_shared({Key})");
}
