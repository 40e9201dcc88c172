using Billing.Gateway.Console.Forms;
using Billing.Gateway.Console.Words;

namespace Billing.Gateway.Console;

/// <summary>A link to a form or a page, shown as a button to those whose role is enough.</summary>
public sealed record ActionLink(string Label, string Address, Access.Role? Role = Access.Role.Viewer)
{
    /// <summary>Opens a form, which returns to this page when it is done.</summary>
    /// <param name="id">What the form is about: a supply, a bill, a file.</param>
    /// <param name="values">What the form's fields start with. A null leaves its field empty.</param>
    internal static ActionLink ToForm(
        Visit visit,
        ActionForm form,
        object? id,
        params (string Name, object? Value)[] values
    )
    {
        (string Name, object? Value)[] parameters = [.. values, ("id", id), ("back", visit.Here)];
        var query = QueryString.Empty;
        foreach (var (name, value) in parameters)
        {
            if (value is not null)
            {
                query = query.Add(name, AsTyped(value, visit.Language));
            }
        }

        return new ActionLink(visit.Language.T(form.Title), form.Path + query, form.Role);
    }

    /// <summary>Leads to the page where files are uploaded.</summary>
    internal static ActionLink ToUpload(string label) => new(label, "/files", Access.Role.Operator);

    private static string AsTyped(object value, Language language) =>
        value switch
        {
            decimal number => language.AsTyped(number),
            LocalDate day => day.Iso(),
            _ => $"{value}",
        };
}
