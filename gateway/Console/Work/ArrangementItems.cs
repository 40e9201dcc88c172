using Billing.Gateway.Console.Api;
using Billing.Gateway.Console.Forms;
using Billing.Gateway.Console.Words;

namespace Billing.Gateway.Console.Work;

/// <summary>
/// Words a bill that is disputed, being paid in parts or too small to chase, and offers what ends that.
/// </summary>
internal sealed class ArrangementItems(Visit visit)
{
    private Language Language => visit.Language;

    public WorkItem Build(Debt debt) =>
        new(debt.Bill, Links.Path($"/bills/{debt.Bill}"))
        {
            Since = FindOpenDispute(debt)?.On ?? debt.DueDate,
            Causes = [.. Describe(debt)],
            Actions = [.. ListEndings(debt).Select(form => ActionLink.ToForm(visit, form, debt.Bill))],
        };

    public IEnumerable<string> Describe(Debt debt)
    {
        if (FindOpenDispute(debt) is { } dispute)
        {
            var amount = Language.Euro(debt.Disputed);
            yield return Language.T($"{amount} disputed: {dispute.Reason}", $"{amount} contestati: {dispute.Reason}");
        }

        var open = Language.Euro(debt.Open);
        if (debt.InParts is { } inParts)
        {
            var day = Language.Day(inParts.KeptUntil);
            yield return Language.T(
                $"{open} open, in parts. The schedule is broken after {day}, unless the part that is due is paid.",
                $"{open} da pagare, a rate. Dopo il {day} il piano non è rispettato, se manca la rata in scadenza."
            );
        }

        if (debt.Small == "carried")
        {
            yield return Language.T(
                "What is left is too small to chase, and goes on the next bill.",
                "Il residuo è troppo piccolo per un sollecito, e va sulla prossima bolletta."
            );
        }
        else if (debt.Small is not null)
        {
            yield return Language.T(
                $"{open} open. It is too small to chase, and the supply has no next bill.",
                $"{open} da pagare. È troppo poco per un sollecito, e la fornitura non avrà altre bollette."
            );
        }
    }

    private static Dispute? FindOpenDispute(Debt debt) => debt.Disputes is [.., { Closing: null } open] ? open : null;

    private static IEnumerable<ActionForm> ListEndings(Debt debt)
    {
        if (debt.Disputed is not null)
        {
            yield return ArrangementForms.DisputeOutcome;
        }

        if (debt.InParts is not null)
        {
            yield return ArrangementForms.WithdrawParts;
        }

        if (debt.Small is not null)
        {
            yield return ArrangementForms.WriteOff;
        }
    }
}
