using Billing.Gateway.Console.Forms;
using Billing.Gateway.Console.Reading;
using Billing.Gateway.Console.Words;
using Billing.Gateway.Console.Work;
using Microsoft.AspNetCore.Components;

namespace Billing.Gateway.Console;

/// <summary>What every page and part of the console has at hand.</summary>
public abstract class View : ComponentBase
{
    [Inject]
    internal Visit Visit { get; set; } = null!;

    [Inject]
    internal ConsoleApiClient Office { get; set; } = null!;

    internal Language L => Visit.Language;

    internal string T(string english, string italian) => L.T(english, italian);

    internal Step To(ActionForm form, object? id = null, params (string Name, object? Value)[] values) =>
        Step.To(Visit, form, id, null, values);
}
