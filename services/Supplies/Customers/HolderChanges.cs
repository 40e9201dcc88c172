using Billing.Inputs;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Customers;

/// <summary>
/// New details that are sent to one supply, and how far they reach. A corrected code is the customer's, and so reaches
/// their other supplies. A name or an e-mail address becomes the customer's once no other supply has the old one.
/// </summary>
internal static class HolderChanges
{
    public static CustomerDecision Decide(KnownCustomers known, HeldSupply supply, CustomerChange change)
    {
        var contract = supply.Contract;
        var before = contract.CurrentLink.Details;
        var after = change.ToCodeCorrection().ApplyTo(change.ApplyTo(before));
        var own = Amendments.ChangeCustomer(contract, change);
        var checks = CustomerDecision.FromChecks([
            .. own.Causes,
            .. SupplyOrders.MistakesInCodes(after.TaxCode, after.VatNumber),
            CustomerRevision.CheckReason(before, after, change.Reason),
        ]);
        if (checks.IsRefused)
        {
            return checks;
        }

        var changed = supply with { Contract = own.Events.Aggregate(contract, SupplyContract.Apply) };
        var reach = DecideReach(known, changed, before, after, change.Reason);
        var ownEntries = own.Events.Select(happened => new SupplyEntry(contract.SupplyId, happened));
        return reach with { Supplies = [.. ownEntries, .. reach.Supplies], Overwrites = own.Overwrites };
    }

    /// <summary>What follows for the customer and their supplies when one supply's details change.</summary>
    public static CustomerDecision DecideReach(
        KnownCustomers known,
        HeldSupply supply,
        HolderDetails before,
        HolderDetails after,
        string? reason
    )
    {
        if (after == before)
        {
            return CustomerDecision.Nothing;
        }

        // A supply in doubt may be a stranger's, so its customer never changes by it.
        var contract = supply.Contract;
        if (contract.CurrentLink.InDoubt)
        {
            var order = after.ApplyTo(contract.Holder);
            var lookedFor = after.HasCodesOf(before) ? order : order with { CustomerId = null };
            var (link, decision) = CustomerMatching.Place(known, lookedFor, contract.NextSource);
            return decision.AndRelink([contract], _ => link, reason);
        }

        return ReachCustomer(known, supply, before, after, reason);
    }

    private static CustomerDecision ReachCustomer(
        KnownCustomers known,
        HeldSupply supply,
        HolderDetails before,
        HolderDetails after,
        string? reason
    )
    {
        var (contract, customer, others) = supply;
        var details = PassOn(supply, before, after);
        var isNewlyInDoubt = after.Contradicts(details) && !before.Contradicts(customer.Details);
        var decision = CustomerRevision
            .RecordAlone(known, customer, CustomerRevision.WithDetails(customer, details, reason))
            .AndRelink([contract], _ => new CustomerLink(customer.Id, after, isNewlyInDoubt), reason)
            .AndRelink(others, other => FollowCodes(other.CurrentLink, customer.Details, details), reason);
        if (!isNewlyInDoubt)
        {
            return decision;
        }

        return decision with
        {
            Warnings = [.. decision.Warnings, CustomerMatching.DescribeDoubt(after, customer)],
        };
    }

    /// <returns>The customer's details, with what they take of the supply's change.</returns>
    private static HolderDetails PassOn(HeldSupply supply, HolderDetails before, HolderDetails after)
    {
        var customer = supply.Customer.Details;
        var others = supply
            .Others.Where(other => !other.Withdrawn && !other.CurrentLink.InDoubt)
            .Select(other => other.CurrentLink.Details)
            .ToList();
        var isNameKeptElsewhere = !after.HasNameOf(customer) && others.Exists(other => other.HasNameOf(customer));
        var takesName = after.Name != before.Name && before.HasNameOf(customer) && !isNameKeptElsewhere;
        var isEmailKeptElsewhere = customer.Email is not null && others.Exists(other => other.Email == customer.Email);
        var takesEmail = after.Email != before.Email && before.Email == customer.Email && !isEmailKeptElsewhere;
        var passedOn = customer with
        {
            Name = takesName ? after.Name : customer.Name,
            Email = takesEmail ? after.Email : customer.Email,
            TaxCode = before.TaxCode == customer.TaxCode ? after.TaxCode : customer.TaxCode,
            VatNumber = before.VatNumber == customer.VatNumber ? after.VatNumber : customer.VatNumber,
        };
        return passedOn.Codes.Any() ? passedOn : passedOn.WithCodesOf(after);
    }

    /// <summary>Another supply takes the corrected codes and nothing else, but a new name may end its doubt.</summary>
    private static CustomerLink FollowCodes(CustomerLink link, HolderDetails before, HolderDetails after) =>
        link.Following(before, link.InDoubt ? after : before.WithCodesOf(after));
}
