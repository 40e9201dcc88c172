using System.ComponentModel;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Billing.Platform.Api;

/// <summary>Pages follow a key, not an offset, so rows that arrive meanwhile never shift or repeat others.</summary>
public sealed record PageRequest(
    // On the constructor's parameter, a description makes ASP.NET fail to build the OpenAPI document.
    [FromQuery(Name = "limit")]
    [property: Description("From 1 to 1000; 100 if left out")]
        int? Limit,
    [FromQuery(Name = "after")] [property: Description("The previous page's next")] string? After
)
{
    private const int DefaultSize = 100;
    private const int LargestSize = 1000;

    public int Size()
    {
        if (Limit is < 1 or > LargestSize)
        {
            throw new BadHttpRequestException("limit must be from 1 to 1000.");
        }

        return Limit ?? DefaultSize;
    }

    /// <param name="following">
    /// What follows <see cref="After"/>, in the order of the key: one more than a page is enough.
    /// </param>
    public Page<T> Cut<T>(IEnumerable<T> following, Func<T, string> key)
    {
        var items = following.Take(Size() + 1).ToList();
        return items.Count > Size() ? new Page<T>(items[..^1], key(items[^2])) : new Page<T>(items);
    }

    /// <summary>For a list that is small enough to be in memory.</summary>
    public Page<T> SortAndCut<T>(IEnumerable<T> all, Func<T, string> key, bool? newest = null)
    {
        if (newest == true)
        {
            var earlier = all.Where(item => After is null or "" || string.CompareOrdinal(key(item), After) < 0);
            return Cut(earlier.OrderByDescending(key, StringComparer.Ordinal), key);
        }

        var later = all.Where(item => string.CompareOrdinal(key(item), After) > 0);
        return Cut(later.OrderBy(key, StringComparer.Ordinal), key);
    }

    public async Task<Page<T>> Fetch<T>(IQueryable<T> query, bool? newest = null)
        where T : IDocument
    {
        var following = await query.ListAfter(After, Size() + 1, backwards: newest == true);
        return Cut(following, document => document.Id);
    }
}
