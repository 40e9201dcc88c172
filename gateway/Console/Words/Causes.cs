using System.Text.RegularExpressions;

namespace Billing.Gateway.Console.Words;

/// <summary>
/// Puts the services' own sentences into Italian. They are stored and sent in English, so each is matched against the
/// templates in <c>Causes/</c>, and so is whatever fills a template's holes. A sentence that has no template stays in
/// English.
/// </summary>
internal static partial class Causes
{
    private const int Deepest = 5;

    /// <summary>The most specific first. The fragments are the English between the holes.</summary>
    public static IReadOnlyList<(string[] Fragments, string Italian)> Templates { get; } =
    [
        .. Glossary
            .Rows("causes/")
            .Select(row => (Fragments: Hole().Split(row[0]), Italian: row[1]))
            .OrderByDescending(each => each.Fragments.Sum(fragment => fragment.Length)),
    ];

    public static string InItalian(string english, int depth = 0)
    {
        if (depth > 0 && Glossary.Choices.TryGetValue(english, out var choice))
        {
            return choice.Italian;
        }

        if (Figure().Match(english) is { Success: true, Groups: [_, var year, var month, var day] })
        {
            return year.Success ? $"{day}/{month}/{year}" : english.Replace('.', ',');
        }

        foreach (var (fragments, italian) in depth < Deepest ? Templates : [])
        {
            if (Holes(fragments, english) is { } holes)
            {
                // What is in quotes is someone's input, and stays as it was written.
                return Hole()
                    .Replace(italian, hole =>
                        hole.Value[1] - '0' is var n && fragments[n].EndsWith('\'')
                            ? holes[n]
                            : InItalian(holes[n], depth + 1)
                    );
            }
        }

        return english.Split("; ") is { Length: > 1 } parts
            ? string.Join("; ", parts.Select(part => InItalian(part, depth)))
            : english;
    }

    /// <returns>What fills each hole, taking as little as it can. Null unless the whole text fits.</returns>
    private static List<string>? Holes(string[] fragments, string text)
    {
        if (
            !text.StartsWith(fragments[0], StringComparison.Ordinal)
            || !text.EndsWith(fragments[^1], StringComparison.Ordinal)
        )
        {
            return null;
        }

        var (holes, at) = (new List<string>(), fragments[0].Length);
        for (var n = 1; n < fragments.Length; n++)
        {
            var end =
                n == fragments.Length - 1 ? text.Length - fragments[n].Length
                : at < text.Length ? text.IndexOf(fragments[n], at + 1, StringComparison.Ordinal)
                : -1;
            if (end <= at)
            {
                return null;
            }

            holes.Add(text[at..end]);
            at = end + fragments[n].Length;
        }

        return at == text.Length ? holes : null;
    }

    [GeneratedRegex(@"\{[0-9]\}")]
    private static partial Regex Hole();

    [GeneratedRegex(@"^(?:([0-9]{4})-([0-9]{2})-([0-9]{2})|-?[0-9]+\.[0-9]+)\z")]
    private static partial Regex Figure();
}
