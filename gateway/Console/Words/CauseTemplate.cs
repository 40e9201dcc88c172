using System.Text.RegularExpressions;

namespace Billing.Gateway.Console.Words;

/// <summary>A service's sentence in both languages. Holes such as <c>{0}</c> stand for the parts that vary.</summary>
/// <param name="Fragments">The English around the holes: one more than there are holes.</param>
internal sealed partial record CauseTemplate(string[] Fragments, string Italian)
{
    /// <summary>How many letters of a sentence it fixes. The more, the more specific it is.</summary>
    public int FixedLength => Fragments.Sum(fragment => fragment.Length);

    public static CauseTemplate Parse(string english, string italian) => new(Hole().Split(english), italian);

    /// <returns>What fills each hole, taking as little as it can. Null unless the whole sentence fits.</returns>
    public List<string>? Match(string english)
    {
        var endsFit =
            english.StartsWith(Fragments[0], StringComparison.Ordinal)
            && english.EndsWith(Fragments[^1], StringComparison.Ordinal);
        if (!endsFit)
        {
            return null;
        }

        List<string> fillings = [];
        var start = Fragments[0].Length;
        for (var next = 1; next < Fragments.Length; next++)
        {
            var end = FindFragment(next, english, start);
            if (end <= start)
            {
                return null;
            }

            fillings.Add(english[start..end]);
            start = end + Fragments[next].Length;
        }

        return start == english.Length ? fillings : null;
    }

    /// <summary>The Italian sentence, with its holes filled by what <see cref="Match"/> found.</summary>
    public string FillItalian(List<string> fillings, Func<string, string> translate) =>
        Hole()
            .Replace(Italian, hole =>
            {
                var number = hole.Value[1] - '0';

                // What is in quotes is someone's input, and stays as it was written.
                var isQuoted = Fragments[number].EndsWith('\'');
                return isQuoted ? fillings[number] : translate(fillings[number]);
            });

    /// <returns>Where the fragment that ends a hole starts, or -1. A hole takes at least one letter.</returns>
    private int FindFragment(int index, string english, int holeStart)
    {
        var isLast = index == Fragments.Length - 1;
        if (isLast)
        {
            return english.Length - Fragments[index].Length;
        }

        return holeStart < english.Length
            ? english.IndexOf(Fragments[index], holeStart + 1, StringComparison.Ordinal)
            : -1;
    }

    [GeneratedRegex(@"\{[0-9]\}")]
    private static partial Regex Hole();
}
