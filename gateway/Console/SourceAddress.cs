namespace Billing.Gateway.Console;

/// <summary>One of <see cref="Sources"/>, such as <c>prices/2026-01#2</c>, taken apart.</summary>
/// <param name="Position">What follows the <c>#</c>: a line, a version or a day.</param>
internal sealed record SourceAddress(string[] Segments, string? Position)
{
    public static SourceAddress Parse(string source)
    {
        var parts = source.Split('#');
        return new SourceAddress(parts[0].Split('/'), parts.ElementAtOrDefault(1));
    }
}
