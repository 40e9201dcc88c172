namespace Billing.Platform.Storage;

/// <summary>A stored state. Its events, if it has any, are in the stream <c>StreamPrefix/Id</c>.</summary>
public interface IDocument
{
    /// <summary>Also names the table. It is pinned, so that renaming a type never loses stored data.</summary>
    static abstract string StreamPrefix { get; }

    string Id { get; }
}
