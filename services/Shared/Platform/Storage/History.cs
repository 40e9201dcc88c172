namespace Billing.Platform.Storage;

/// <summary>An event, and when it was recorded.</summary>
public sealed record Recorded(int Version, string Type, Instant At, object Event);

public sealed record History(IReadOnlyList<Recorded> Events)
{
    public IEnumerable<T> EventsOfType<T>() => Events.Select(recorded => recorded.Event).OfType<T>();
}
