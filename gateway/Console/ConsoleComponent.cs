using Billing.Gateway.Console.Api;
using Billing.Gateway.Console.Forms;
using Billing.Gateway.Console.Words;
using Microsoft.AspNetCore.Components;

namespace Billing.Gateway.Console;

/// <summary>What every page and component of the console has at hand. _Imports.razor makes it their base.</summary>
public abstract class ConsoleComponent : ComponentBase
{
    [Inject]
    internal Visit Visit { get; set; } = null!;

    [Inject]
    internal ConsoleApiClient Api { get; set; } = null!;

    internal Language Language => Visit.Language;

    /// <summary>Translates: of the two texts, it gives the one in the visitor's language.</summary>
    internal string T(string english, string italian) => Language.T(english, italian);

    /// <inheritdoc cref="ActionLink.ToForm"/>
    internal ActionLink LinkTo(ActionForm form, object? id = null, params (string Name, object? Value)[] values) =>
        ActionLink.ToForm(Visit, form, id, values);
}
