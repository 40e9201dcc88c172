using System.Text;
using System.Text.RegularExpressions;
using Billing.Inputs.Tables;

namespace Billing.Inputs.Bank;

/// <param name="Tag">Such as <c>61</c> or <c>60F</c>.</param>
/// <param name="Lines">The rest of its first line, and the lines that go on from it.</param>
internal sealed record Mt940Field(int Line, string Tag, List<string> Lines)
{
    private const int FullLine = 65;

    public string FirstLine => Lines[0].Trim();

    /// <summary>
    /// A full line goes on in the next, even in the middle of a word. Some banks count the tag in it.
    /// </summary>
    public string JoinLines()
    {
        var text = new StringBuilder();
        foreach (var (index, line) in Lines.Index())
        {
            var isFullWithTag = index == 0 && $":{Tag}:".Length + line.Length == FullLine;
            text.Append(line).Append(line.Length == FullLine || isFullWithTag ? "" : " ");
        }

        return text.ToString();
    }
}

/// <summary>Splits MT940 into its fields, and passes over SWIFT's envelope.</summary>
internal static partial class Mt940Fields
{
    private const int MostLines = 100;

    public static IEnumerable<Mt940Field> Read(byte[] content)
    {
        Csv.CheckSize(content);
        Mt940Field? open = null;
        foreach (var (index, line) in Csv.ReadLines(content).Index())
        {
            var tag = Tag().Match(line);
            if (!tag.Success && !EndOfMessage().IsMatch(line))
            {
                if (open is { Lines.Count: < MostLines })
                {
                    open.Lines.Add(line);
                }

                continue;
            }

            if (open is not null)
            {
                yield return open;
            }

            open = tag.Success ? new Mt940Field(index + 1, tag.Groups["tag"].Value, [line[tag.Length..]]) : null;
        }

        if (open is not null)
        {
            yield return open;
        }
    }

    // Only the tags that exist, since a payer's text may start a line with something like one.
    [GeneratedRegex(@"^(?:.*\{4:)?:(?<tag>20|21|25P?|28C?|60[FM]?|61|62[FM]?|64|65|86|NS):")]
    private static partial Regex Tag();

    [GeneratedRegex(@"^-(?:\}|[\s\x03]*$)")]
    private static partial Regex EndOfMessage();
}
