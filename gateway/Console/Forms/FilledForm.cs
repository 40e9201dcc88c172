using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Billing.Gateway.Console.Words;

namespace Billing.Gateway.Console.Forms;

/// <summary>A form with what was typed in it, and what is wrong with that.</summary>
public sealed partial class FilledForm(ActionForm form, Func<string, string?> typed)
{
    private readonly List<(Field? Field, string Text)> _mistakes = [];

    public ActionForm Form => form;

    public bool IsWrong => _mistakes.Count > 0;

    /// <summary>Stays the same through every attempt, so that sending twice does the thing once.</summary>
    public string Once { get; init; } = Guid.NewGuid().ToString();

    public string this[string field] => typed(field) ?? "";

    /// <param name="field">Null for those of the form as a whole.</param>
    public IEnumerable<string> MistakesOf(Field? field) =>
        _mistakes.Where(mistake => mistake.Field == field).Select(mistake => mistake.Text);

    internal void Refuse(string text) => _mistakes.Add((null, text));

    /// <summary>Puts a service's cause beside the first field that it names.</summary>
    internal void Blame(string cause, Language language)
    {
        var field = Names()
            .Matches(cause)
            .Select(word =>
                form.Fields.FirstOrDefault(field =>
                    field.Called == word.Value
                    && field.Kind != FieldKind.Hidden
                    && (word.Index == 0 || word.Value.Length > 2)
                )
            )
            .FirstOrDefault(field => field is not null);
        var text = language.Cause(cause);
        _mistakes.Add(
            (
                field,
                field is not null && text.StartsWith($"{field.Called} ", StringComparison.Ordinal)
                    ? language.Label(field.Name) + text[field.Called.Length..]
                    : Language.Capital(text)
            )
        );
    }

    /// <summary>The API's request. It is whole only if no mistake was found.</summary>
    internal JsonObject Read(Language language)
    {
        var body = new JsonObject();
        foreach (var field in form.Fields)
        {
            var (value, mistake) = field.Read(this[field.Name], language);
            if (mistake is not null)
            {
                _mistakes.Add((field.Kind == FieldKind.Hidden ? null : field, mistake));
            }
            else if (value is not null && field.Name.Split('.') is var path)
            {
                (path.Length == 1 ? body : body[path[0]] ??= new JsonObject())[path[^1]] = value;
            }
        }

        return body;
    }

    [GeneratedRegex("[a-z_]+")]
    private static partial Regex Names();
}
