using System.Linq.Expressions;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Platform.Api;

public static class Paging
{
    /// <summary>
    /// The first documents whose id is above <paramref name="after"/> or, going backwards, the last that are below it.
    /// </summary>
    public static Task<IReadOnlyList<T>> ListAfter<T>(
        this IQueryable<T> query,
        string? after,
        int count,
        bool backwards = false
    )
        where T : IDocument
    {
        // Marten knows the id as a member of the document's own type, not of the interface.
        var document = Expression.Parameter(typeof(T));
        var id = Expression.Property(document, nameof(IDocument.Id));
        var comparison = Expression.Call(
            id,
            typeof(string).GetMethod(nameof(string.CompareTo), [typeof(string)])!,
            Expression.Constant(after ?? "")
        );
        var beyond = Expression.Lambda<Func<T, bool>>(
            Expression.MakeBinary(
                backwards ? ExpressionType.LessThan : ExpressionType.GreaterThan,
                comparison,
                Expression.Constant(0)
            ),
            document
        );
        var (rest, key) = (
            string.IsNullOrEmpty(after) ? query : query.Where(beyond),
            Expression.Lambda<Func<T, string>>(id, document)
        );
        return (backwards ? rest.OrderByDescending(key) : rest.OrderBy(key)).Take(count).ToListAsync();
    }
}
