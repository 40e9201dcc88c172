using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Customers;

internal sealed record SupplyCodes(SupplyId Supply, IReadOnlyList<string> Codes);

/// <summary>Makes customers of the supplies that were stored before there were any.</summary>
internal static class EarlierCustomers
{
    /// <summary>Supplies go together if they share a code, or are joined by one that has the codes of both.</summary>
    public static List<List<SupplyId>> Group(IReadOnlyList<SupplyCodes> supplies)
    {
        var byCode = supplies
            .SelectMany(supply => supply.Codes, (supply, code) => (Supply: supply, Code: code))
            .ToLookup(pair => pair.Code, pair => pair.Supply);
        HashSet<string> seenCodes = [];
        HashSet<SupplyId> grouped = [];
        List<List<SupplyId>> groups = [];
        foreach (var first in supplies.Where(supply => grouped.Add(supply.Supply)))
        {
            List<SupplyCodes> group = [first];
            for (var next = 0; next < group.Count; next++)
            {
                var sharing = group[next].Codes.Where(seenCodes.Add).SelectMany(code => byCode[code]);
                group.AddRange(sharing.Where(supply => grouped.Add(supply.Supply)));
            }

            groups.Add(group.ConvertAll(supply => supply.Supply));
        }

        return groups;
    }

    /// <summary>
    /// The customer is the holder of the oldest supply that still runs. Every supply keeps its own details, and gets an
    /// event only if it is in doubt, or its code alone would give another id.
    /// </summary>
    public static CustomerDecision Register(IReadOnlyList<SupplyContract> group)
    {
        var leader = group
            .OrderBy(contract => contract.Withdrawn)
            .ThenBy(contract => contract.End is not null)
            .ThenBy(contract => contract.SupplyId.Start)
            .ThenBy(contract => contract.Id, StringComparer.Ordinal)
            .First();
        var details = leader.CurrentLink.Details;
        foreach (var own in group.Select(contract => contract.CurrentLink.Details))
        {
            details = own.Contradicts(details) ? details : details.CompletedBy(own);
        }

        var id = leader.CustomerId;
        var isPublicBody = group.Any(contract => contract.Order.PublicBody);
        var kind = CustomerMatching.GuessKind(details.ApplyTo(leader.Order) with { PublicBody = isPublicBody });
        return CustomerDecision
            .Nothing.And(id, new CustomerRegistered(kind, details))
            .AndRelink(
                group,
                contract => CustomerLink.Unconfirmed(id, contract.CurrentLink.Details, details),
                reason: null
            );
    }
}
