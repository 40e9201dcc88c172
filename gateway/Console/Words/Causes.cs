using System.Text.RegularExpressions;

namespace Billing.Gateway.Console.Words;

/// <summary>
/// Puts the services' own sentences into Italian. They are stored and sent in English, so each is matched against the
/// templates in <c>Causes/</c>, and so is whatever fills a template's holes. A sentence that has no template stays in
/// English.
/// </summary>
internal static partial class Causes
{
    private const int DeepestNesting = 5;
    private const string ListSeparator = "; ";

    /// <summary>The most specific first.</summary>
    public static IReadOnlyList<CauseTemplate> Templates { get; } =
    [
        .. Glossary
            .ReadRows("causes/")
            .Select(row => CauseTemplate.Parse(english: row[0], italian: row[1]))
            .OrderByDescending(template => template.FixedLength),
    ];

    public static string InItalian(string english) => Translate(english, depth: 0);

    /// <param name="depth">How many templates' holes the text lies within.</param>
    private static string Translate(string english, int depth)
    {
        var fillsHole = depth > 0;
        if (fillsHole && Glossary.Choices.TryGetValue(english, out var choice))
        {
            return choice.Italian;
        }

        return TranslateFigure(english)
            ?? TranslateWholeSentences(english, depth)
            ?? TranslateByTemplate(english, depth)
            ?? TranslateList(english, depth)
            ?? english;
    }

    private static string? TranslateFigure(string english)
    {
        if (IsoDay().Match(english) is { Success: true, Groups: [_, var year, var month, var day] })
        {
            return $"{day}/{month}/{year}";
        }

        return DecimalNumber().IsMatch(english) ? english.Replace('.', ',') : null;
    }

    private static string? TranslateByTemplate(string english, int depth)
    {
        if (depth >= DeepestNesting)
        {
            return null;
        }

        foreach (var template in Templates)
        {
            if (template.Match(english) is { } fillings)
            {
                return template.FillItalian(fillings, filling => Translate(filling, depth + 1));
            }
        }

        return null;
    }

    /// <summary>A row's faults come as one list, which a template that starts with a hole would take for one.</summary>
    private static string? TranslateWholeSentences(string english, int depth)
    {
        var items = english.Split(ListSeparator);
        if (items.Length == 1)
        {
            return null;
        }

        var translated = items.Select(item => TranslateByTemplate(item, depth)).ToList();
        return translated.Contains(null) ? null : string.Join(ListSeparator, translated);
    }

    private static string? TranslateList(string english, int depth)
    {
        var items = english.Split(ListSeparator);
        return items.Length > 1 ? string.Join(ListSeparator, items.Select(item => Translate(item, depth))) : null;
    }

    [GeneratedRegex(@"^([0-9]{4})-([0-9]{2})-([0-9]{2})\z")]
    private static partial Regex IsoDay();

    [GeneratedRegex(@"^-?[0-9]+\.[0-9]+\z")]
    private static partial Regex DecimalNumber();
}
