using Marten;

namespace Billing.Platform.Storage;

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
