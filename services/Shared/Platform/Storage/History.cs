namespace Billing.Platform.Storage;

/// <summary>An event, and when it was recorded.</summary>
public sealed record Recorded(int Version, string Type, Instant At, object Event)
{
    /// <summary>Given only in a history whose entries can be taken back.</summary>
    public bool? CanTakeBack { get; init; }

    /// <summary>The version of the entry that takes this one back.</summary>
    public int? TakenBackBy { get; init; }
}

public sealed record History(IReadOnlyList<Recorded> Events)
{
    public IEnumerable<T> EventsOfType<T>() => Events.Select(recorded => recorded.Event).OfType<T>();
}
