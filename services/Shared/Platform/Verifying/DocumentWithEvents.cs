using Billing.Platform.Storage;

namespace Billing.Platform.Verifying;

/// <summary>A document, with the events of its stream.</summary>
public sealed record DocumentWithEvents<T>(T Stored, IReadOnlyList<object> Events)
    where T : IDocument
{
    public string Name => $"{T.StreamPrefix}/{Stored.Id}";

    public TEvent? Last<TEvent>() => Events.OfType<TEvent>().LastOrDefault();

    public T Fold<TEvent>(T start, Func<T, TEvent, T> apply) => Events.Cast<TEvent>().Aggregate(start, apply);
}
