using Billing.Gateway.Access;
using Billing.Gateway.Console.Words;

namespace Billing.Gateway.Console.Forms;

/// <summary>
/// Something that a person does in the console: a page with a form, which is shown again with its mistakes until it is
/// accepted.
/// </summary>
public sealed class ActionForm
{
    internal ActionForm(string name, Func<Submission, Task<Outcome>> send)
    {
        Name = name;
        Path = $"/actions/{name}";
        Send = send;
    }

    public string Name { get; }

    public string Path { get; init; }

    public required Text Title { get; init; }

    /// <summary>What will happen, and whether it can be undone.</summary>
    public Text Intro { get; init; } = new("", "");

    /// <summary>A component that shows, above the fields, what the person needs to fill them in.</summary>
    public Type? Background { get; init; }

    public IReadOnlyList<Field> Fields { get; init; } = [];

    /// <summary>The least role that may use it. Null opens it to anyone.</summary>
    public Role? Role { get; init; } = Access.Role.Operator;

    internal bool TakesAFile => Fields.Any(input => input.Kind == FieldKind.Picture);

    /// <summary>Does the thing, once every field could be read.</summary>
    internal Func<Submission, Task<Outcome>> Send { get; }
}
