using Marten;

namespace Billing.Platform.Storage;

/// <summary>A stored state. Its events, if it has any, are in the stream <c>StreamPrefix/Id</c>.</summary>
public interface IDocument
{
    /// <summary>Also names the table. It is pinned, so that renaming a type never loses stored data.</summary>
    static abstract string StreamPrefix { get; }

    string Id { get; }
}

public static class StoreRegistration
{
    public static MartenRegistry.DocumentMappingExpression<T> Document<T>(this StoreOptions options)
        where T : IDocument => options.Schema.For<T>().DocumentAlias(T.StreamPrefix);

    /// <summary>Pins the stored name of an event.</summary>
    public static StoreOptions Event<T>(this StoreOptions options, string name)
        where T : class
    {
        options.Events.MapEventType<T>(name);
        return options;
    }
}
