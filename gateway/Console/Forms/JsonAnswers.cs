using System.Text.Json.Nodes;
using Billing.Gateway.Console.Words;

namespace Billing.Gateway.Console.Forms;

/// <summary>Reads the parts of an API answer that must be there.</summary>
internal static class JsonAnswers
{
    private const int MostWarnings = 50;

    public static JsonNode Member(this JsonNode answer, string name) =>
        answer[name] ?? throw new InvalidOperationException($"The API's answer has no {name}.");

    public static IEnumerable<JsonNode> Items(this JsonNode answer, string name) =>
        answer
            .Member(name)
            .AsArray()
            .Select(item => item ?? throw new InvalidOperationException($"The API's answer has a null in {name}."));

    public static List<string> Texts(this JsonNode answer, string name) =>
        [.. answer.Items(name).Select(item => item.ToString())];

    /// <summary>For a route that takes a list, and gives each item a result of its own.</summary>
    public static JsonNode FirstResult(this JsonNode answer) => answer.Items("results").First();

    /// <summary>The first warnings of an answer and of its results, each after the id that it is about.</summary>
    public static List<string> ListWarnings(this JsonNode? answer, Language language)
    {
        if (answer is not JsonObject whole)
        {
            return [];
        }

        var results = whole["results"] is JsonArray ? whole.Items("results") : [];
        var warned = results.Prepend(whole).Where(part => part["warnings"] is JsonArray);
        var warnings = warned.SelectMany(part => part.Texts("warnings"), Describe);
        return [.. warnings.Take(MostWarnings)];

        string Describe(JsonNode part, string warning) =>
            part["id"] is { } id ? $"{id}: {language.Cause(warning)}" : language.Cause(warning);
    }

    /// <summary>Refused if the answer or result lists any causes, and else done.</summary>
    public static Outcome ToOutcome(this JsonNode result) => new(result.Texts("causes"));
}
