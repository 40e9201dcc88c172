using Billing.Gateway.Access;
using Billing.Gateway.Console.Words;

namespace Billing.Gateway.Console.Forms;

/// <summary>
/// Something that a person does in the console: a page with a form, which is shown again with its mistakes until it is
/// accepted.
/// </summary>
/// <param name="Intro">What will happen, and whether it can be undone.</param>
public sealed record ActionForm(string Name, Text Title, Text Intro, params IReadOnlyList<Field> Fields)
{
    public string Path { get; init; } = $"/actions/{Name}";

    /// <summary>Null opens it to anyone.</summary>
    public Role? Role { get; init; } = Access.Role.Operator;

    internal Func<Submission, Task<Outcome>> Send { get; init; } = null!;
}

/// <param name="Causes">Why it was refused. Empty if it was done.</param>
/// <param name="GoTo">Left out, it is the page that the form was opened from.</param>
internal sealed record Outcome(IReadOnlyList<string> Causes, string? GoTo = null)
{
    public static Outcome Done { get; } = new([]);

    /// <summary>Shown in place of going anywhere.</summary>
    public IResult? Page { get; init; }

    public static Outcome Of(params string?[] causes) => new([.. causes.OfType<string>()]);
}
