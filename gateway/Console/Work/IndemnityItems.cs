using Billing.Gateway.Console.Api;
using Billing.Gateway.Console.Forms;
using Billing.Gateway.Console.Words;

namespace Billing.Gateway.Console.Work;

/// <summary>Words a supply's late-bill indemnities that may not be owed, and offers both answers.</summary>
internal sealed class IndemnityItems(Visit visit)
{
    private Language Language => visit.Language;

    /// <summary>The buttons are for the oldest. The next takes its place once that is decided.</summary>
    public WorkItem Build(IndemnitiesToDecide toDecide)
    {
        var supply = toDecide.Supply;
        var oldest = toDecide.Indemnities[0];
        return new WorkItem(supply.Pod.ToString(), Links.Path($"/supplies/{supply}#one-offs"))
        {
            Since = oldest.Since,
            Causes = [Describe(oldest)],
            Actions =
            [
                .. OneOffForms.All.Select(form => ActionLink.ToForm(visit, form, supply, ("item", oldest.Item.Id))),
            ],
        };
    }

    private string Describe(IndemnityInQuestion indemnity)
    {
        var what = $"{Language.Euro(-indemnity.Item.Amount)}: {Language.Cause(indemnity.Item.Reason)}";
        var day = Language.Day(indemnity.DateEnteredOn);
        return Language.T(
            $"{what}. A date of the supply was entered on {day}, too late for that bill to be on time.",
            $"{what}. Una data della fornitura è stata inserita il {day}, troppo tardi per emetterla in tempo."
        );
    }
}
