using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Billing.Gateway.Console.Words;

namespace Billing.Gateway.Console.Forms;

/// <summary>A form with what was typed in it, and what is wrong with that.</summary>
public sealed partial class FilledForm(ActionForm form, Func<string, string?> typed)
{
    // A word this short, such as "on" or "of", names its field only at the start of a cause. Elsewhere it is English.
    private const int LongestAmbiguousWord = 2;

    private readonly List<Mistake> _mistakes = [];

    public ActionForm Form => form;

    public bool HasMistakes => _mistakes.Count > 0;

    /// <summary>Stays the same through every attempt, so that sending twice does the thing once.</summary>
    public string IdempotencyKey { get; init; } = Guid.NewGuid().ToString();

    public string this[string field] => typed(field) ?? "";

    /// <param name="field">Null for those of the form as a whole.</param>
    public IEnumerable<string> MistakesIn(Field? field) =>
        _mistakes.Where(mistake => mistake.Field == field).Select(mistake => mistake.Text);

    /// <summary>Adds a mistake of the form as a whole.</summary>
    internal void AddMistake(string text) => _mistakes.Add(new Mistake(Field: null, text));

    /// <summary>Puts a service's cause beside the first field that it names, or else on the form as a whole.</summary>
    internal void AddCause(string cause, Language language)
    {
        var field = FindFieldNamedIn(cause);
        var text = language.Cause(cause);
        if (field is not null && text.StartsWith($"{field.NameInCauses} ", StringComparison.Ordinal))
        {
            // The person knows the field by its label, not by the API's name for it.
            _mistakes.Add(new Mistake(field, language.Label(field.Name) + text[field.NameInCauses.Length..]));
        }
        else
        {
            _mistakes.Add(new Mistake(field, Language.Capitalise(text)));
        }
    }

    /// <summary>Reads the fields into the API's request. It is whole only if no mistake was found.</summary>
    internal JsonObject Read(Language language)
    {
        var parser = new FieldParser(language);
        var body = new JsonObject();
        foreach (var field in form.Fields)
        {
            var parsed = parser.Parse(field, this[field.Name]);
            if (parsed.Mistake is not null)
            {
                var shownBeside = field.Kind == FieldKind.Hidden ? null : field;
                _mistakes.Add(new Mistake(shownBeside, parsed.Mistake));
            }
            else if (parsed.Value is not null)
            {
                SetValue(body, field.Name, parsed.Value);
            }
        }

        return body;
    }

    private static void SetValue(JsonObject body, string fieldName, JsonNode value)
    {
        if (fieldName.Split('.') is not [var outerName, var innerName])
        {
            body[fieldName] = value;
            return;
        }

        var outer = body[outerName];
        if (outer is null)
        {
            outer = new JsonObject();
            body[outerName] = outer;
        }

        outer[innerName] = value;
    }

    private Field? FindFieldNamedIn(string cause)
    {
        var visibleFields = form.Fields.Where(field => field.Kind != FieldKind.Hidden);
        var possibleNames = Word().Matches(cause).Where(word => word.Index == 0 || word.Length > LongestAmbiguousWord);
        return possibleNames
            .SelectMany(word => visibleFields.Where(field => field.NameInCauses == word.Value))
            .FirstOrDefault();
    }

    [GeneratedRegex("[a-z_]+")]
    private static partial Regex Word();

    private sealed record Mistake(Field? Field, string Text);
}
