using Billing.Gateway.Console.Forms;

namespace Billing.Gateway.Console.Work;

/// <summary>Something that needs a person: what it concerns, why, and what clears it.</summary>
public sealed record WorkItem(
    string Subject,
    string Link,
    LocalDate? Since,
    IEnumerable<string> Causes,
    params IReadOnlyList<Step> Steps
);

/// <summary>A link to a form or a page. It is shown only to those whose role is enough.</summary>
public sealed record Step(string Label, string Link, Access.Role? Role = Access.Role.Viewer)
{
    /// <param name="values">What the form starts with. It returns to the page that offered it.</param>
    internal static Step To(
        Visit visit,
        ActionForm form,
        object? id = null,
        string? label = null,
        params (string Name, object? Value)[] values
    ) =>
        new(
            label ?? visit.Language.T(form.Title),
            form.Path
                + QueryString.Create(
                    values
                        .Append(("id", id))
                        .Append(("back", visit.Here))
                        .Where(each => each.Item2 is not null)
                        .Select(each =>
                            KeyValuePair.Create(
                                each.Item1,
                                (string?)(
                                    each.Item2 switch
                                    {
                                        decimal number => visit.Language.Typed(number),
                                        LocalDate day => day.Iso(),
                                        var other => $"{other}",
                                    }
                                )
                            )
                        )
                ),
            form.Role
        );
}
