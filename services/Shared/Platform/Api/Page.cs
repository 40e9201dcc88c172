namespace Billing.Platform.Api;

/// <param name="Next">The <c>after</c> of the next page. Null on the last.</param>
public sealed record Page<T>(IReadOnlyList<T> Items, string? Next = null)
{
    public Page<TView> Select<TView>(Func<T, TView> view) => new([.. Items.Select(view)], Next);
}
