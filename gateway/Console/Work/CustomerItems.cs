using Billing.Gateway.Console.Api;
using Billing.Gateway.Console.Forms;

namespace Billing.Gateway.Console.Work;

/// <summary>Words the doubts on who is who as items of the work list.</summary>
internal sealed class CustomerItems(Visit visit)
{
    public WorkItem ForSupplyInDoubt(SupplyInDoubt doubt) =>
        new($"{doubt.Supply.Pod}, {doubt.Name}", Links.Path($"/supplies/{doubt.Supply}"))
        {
            Causes = [visit.Language.Cause(doubt.Warning)],
            Actions =
            [
                ActionLink.ToForm(visit, HolderForms.Assign, doubt.Supply, ("customer_id", doubt.CustomerId)),
                ActionLink.ToForm(visit, HolderForms.Codes, doubt.Supply),
            ],
        };

    public WorkItem ForPossibleDuplicate(PossibleDuplicate pair) =>
        new(pair.Name, Links.Path($"/customers/{pair.CustomerId}"))
        {
            Causes = [visit.Language.Cause(pair.Warning)],
            Actions =
            [
                ActionLink.ToForm(visit, CustomerForms.Merge, pair.CustomerId, ("into", pair.OtherCustomer)),
                ActionLink.ToForm(visit, CustomerForms.Distinct, pair.CustomerId, ("from", pair.OtherCustomer)),
            ],
        };
}
