namespace Billing.Platform.Storage;

/// <summary>A failure of the data or the code, which waiting does not cure, in a form that can be stored.</summary>
/// <param name="Cause">The type of the exception.</param>
/// <param name="Detail">The exception's own words, which may name a supply.</param>
public sealed record Fault(string Cause, string Detail)
{
    private const int LongestDetail = 1000;

    /// <summary>False for an outage, and for work that was cut short because the process is stopping.</summary>
    public static bool IsFault(Exception failure) =>
        failure is not (OperationCanceledException or ObjectDisposedException) && !Outages.IsOutage(failure);

    public static Fault From(Exception failure)
    {
        var root = failure.GetBaseException();

        // PostgreSQL stores neither a NUL nor half of a surrogate pair.
        var storable = root.Message.Replace('\0', ' ').EnumerateRunes().Take(LongestDetail);
        return new Fault(root.GetType().Name, string.Concat(storable));
    }
}
