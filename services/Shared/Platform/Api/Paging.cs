using System.Linq.Expressions;
using System.Reflection;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Platform.Api;

public static class Paging
{
    private static readonly MethodInfo CompareTo = typeof(string).GetMethod(nameof(string.CompareTo), [typeof(string)])
        ?? throw new MissingMethodException(nameof(String), nameof(string.CompareTo));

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
        if (!string.IsNullOrEmpty(after))
        {
            var comparison = Expression.Call(id, CompareTo, Expression.Constant(after));
            var direction = backwards ? ExpressionType.LessThan : ExpressionType.GreaterThan;
            var isBeyond = Expression.MakeBinary(direction, comparison, Expression.Constant(0));
            query = query.Where(Expression.Lambda<Func<T, bool>>(isBeyond, document));
        }

        var key = Expression.Lambda<Func<T, string>>(id, document);
        var ordered = backwards ? query.OrderByDescending(key) : query.OrderBy(key);
        return ordered.Take(count).ToListAsync();
    }
}
