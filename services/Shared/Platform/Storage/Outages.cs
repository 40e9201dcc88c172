using System.Net.Sockets;
using Npgsql;
using RabbitMQ.Client.Exceptions;

namespace Billing.Platform.Storage;

public static class Outages
{
    /// <summary>
    /// Whether a failure is a server's absence or a clash, which waiting cures, and not a fault in the data or the
    /// code.
    /// </summary>
    public static bool IsOutage(Exception failure) =>
        failure switch
        {
            PostgresException refused => refused.IsTransient
                || refused.SqlState is PostgresErrorCodes.InvalidCatalogName or PostgresErrorCodes.QueryCanceled,
            NpgsqlException
            or TimeoutException
            or IOException
            or SocketException
            or BrokerUnreachableException
            or OperationInterruptedException => true,
            AggregateException many => many.InnerExceptions.Any(IsOutage),
            _ => failure.InnerException is { } cause && IsOutage(cause),
        };
}
