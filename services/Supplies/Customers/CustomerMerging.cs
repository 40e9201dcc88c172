using Billing.Inputs;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Customers;

/// <summary>What the office does with two records that may be one customer.</summary>
internal static class CustomerMerging
{
    /// <summary>The duplicate keeps its own details, and the customer who stays gains only its supplies.</summary>
    /// <param name="supplies">All of the duplicate's.</param>
    public static CustomerDecision Merge(
        KnownCustomers known,
        CustomerRecord duplicate,
        IReadOnlyList<SupplyContract> supplies,
        MergeCustomer request
    )
    {
        var intoId = TypedCodes.Compact(request.Into);
        if (known.Resolve(intoId) is not { } survivor)
        {
            return CustomerDecision.FromChecks($"into names no customer: {intoId}");
        }

        var isMergedAlready = duplicate.Merge is not null && known.Follow(duplicate).Id == survivor.Id;
        if (isMergedAlready)
        {
            return CustomerDecision.Nothing;
        }

        var checks = CustomerDecision.FromChecks(
            SupplyOrders.Text("reason", request.Reason),
            Check.RefuseIf(survivor.Id == duplicate.Id, "into must be another customer"),
            Check.RefuseIf(
                duplicate.Merge is not null,
                $"the customer was merged into {duplicate.Merge?.Into}: undo that first"
            )
        );
        if (checks.IsRefused)
        {
            return checks;
        }

        var before = supplies.Select(supply => new MergedSupply(supply.SupplyId, supply.CurrentLink));
        return checks
            .And(duplicate.Id, new CustomerMerged(survivor.Id, [.. before], request.Reason))
            .And(survivor.Id, new DuplicateAbsorbed(duplicate.Id, duplicate.Details, duplicate.Notes, request.Reason))
            .AndRelink(supplies, supply => LinkToSurvivor(supply.CurrentLink, duplicate, survivor), request.Reason);
    }

    /// <summary>The supplies that came with the duplicate go back as they were, unless they have left since.</summary>
    /// <param name="supplies">All those of the customer that it leads to.</param>
    public static CustomerDecision Undo(
        KnownCustomers known,
        CustomerRecord duplicate,
        IReadOnlyList<SupplyContract> supplies,
        UndoMerge request
    )
    {
        var checks = CustomerDecision.FromChecks(
            SupplyOrders.Text("reason", request.Reason),
            Check.RefuseIf(
                duplicate is { Merge: null, Absorbed.Count: > 0, WasUnmerged: false },
                "this customer stayed in the merge: undo it under the id of the duplicate"
            )
        );
        if (checks.IsRefused || duplicate.Merge is not { } merge)
        {
            return checks;
        }

        var survivor = known.Follow(duplicate);
        var earlierLinks = merge.Supplies.ToDictionary(merged => merged.Supply, merged => merged.Link);
        var returning = supplies.Where(supply => earlierLinks.ContainsKey(supply.SupplyId));
        return checks
            .And(duplicate.Id, new MergeUndone(request.Reason))
            .And(merge.Into, new DuplicateReleased(duplicate.Id, request.Reason))
            .AndRelink(returning, supply => Restore(earlierLinks[supply.SupplyId], supply, survivor), request.Reason);
    }

    /// <summary>Either of the two may be the one that was suspected.</summary>
    public static CustomerDecision KeepApart(KnownCustomers known, CustomerRecord customer, DistinctCustomer request)
    {
        var otherId = TypedCodes.Compact(request.From);
        if (known.Resolve(otherId) is not { } other)
        {
            return CustomerDecision.FromChecks($"from names no customer: {otherId}");
        }

        var checks = CustomerDecision.FromChecks(SupplyOrders.Text("reason", request.Reason));
        return checks.IsRefused
            ? checks
            : checks with
            {
                Customers = [.. Clear(customer, other), .. Clear(other, customer)],
            };

        IEnumerable<CustomerEntry> Clear(CustomerRecord suspected, CustomerRecord of) =>
            suspected
                .Suspects.Where(id => known.Resolve(id)?.Id == of.Id)
                .Select(id => new CustomerEntry(suspected.Id, new KeptApart(id, request.Reason)));
    }

    /// <summary>A supply takes the survivor's name, codes and addresses, and keeps what the survivor lacks.</summary>
    private static CustomerLink LinkToSurvivor(CustomerLink link, CustomerRecord duplicate, CustomerRecord survivor)
    {
        var own = link.Details;
        if (link.InDoubt)
        {
            return CustomerLink.Unconfirmed(survivor.Id, own, survivor.Details);
        }

        var name = own.HasNameOf(duplicate.Details) ? survivor.Details.Name : own.Name;
        var details = own.Joining(survivor.Details).WithCodesOf(survivor.Details.CompletedBy(own));
        return new CustomerLink(survivor.Id, details with { Name = name });
    }

    /// <summary>An e-mail address that was entered for the supply meanwhile stays.</summary>
    private static CustomerLink Restore(CustomerLink earlier, SupplyContract supply, CustomerRecord survivor)
    {
        var email = supply.Holder.Email;
        var hasOwnEmail = email is not null && email != survivor.Details.Email;
        return hasOwnEmail ? earlier with { Details = earlier.Details with { Email = email } } : earlier;
    }
}
