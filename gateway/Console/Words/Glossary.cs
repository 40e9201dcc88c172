namespace Billing.Gateway.Console.Words;

/// <summary>The API's choices and field names, in both languages.</summary>
internal static class Glossary
{
    public static IReadOnlyDictionary<string, Text> Choices { get; } = Read("words/choices");

    public static IReadOnlyDictionary<string, Text> Fields { get; } = Read("words/fields");

    public static IEnumerable<string[]> Rows(string resources) =>
        BuiltIn
            .Embedded(resources)
            .SelectMany(file => file.Text.Split('\n'))
            .Where(line => line is not ("" or ['#', ..]))
            .Select(line => line.Split('\t'));

    private static Dictionary<string, Text> Read(string resource) =>
        Rows(resource).ToDictionary(row => row[0], row => new Text(row[1], row[2]));
}
