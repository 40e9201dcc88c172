namespace Billing.Gateway.Console.Words;

/// <summary>The API's choices and field names, in both languages. They are in choices.tsv and fields.tsv.</summary>
internal static class Glossary
{
    public static IReadOnlyDictionary<string, Text> Choices { get; } = ReadTexts("words/choices");

    public static IReadOnlyDictionary<string, Text> Fields { get; } = ReadTexts("words/fields");

    /// <summary>The rows of the tab-separated files whose names start so, without blank lines and comments.</summary>
    public static IEnumerable<string[]> ReadRows(string prefix) =>
        EmbeddedFiles
            .ReadAll(prefix)
            .SelectMany(file => file.Text.Split('\n'))
            .Where(line => line.Length > 0 && !line.StartsWith('#'))
            .Select(line => line.Split('\t'));

    private static Dictionary<string, Text> ReadTexts(string prefix) =>
        ReadRows(prefix).ToDictionary(row => row[0], row => new Text(English: row[1], Italian: row[2]));
}
