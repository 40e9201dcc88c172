using Billing.Inputs;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Customers;

/// <summary>A supply, with its customer and all that customer's other supplies.</summary>
internal sealed record HeldSupply(
    SupplyContract Contract,
    CustomerRecord Customer,
    IReadOnlyList<SupplyContract> Others
);

/// <summary>Puts a supply under the customer that the office names.</summary>
internal static class SupplyAssignment
{
    public static CustomerDecision Decide(KnownCustomers known, HeldSupply supply, AssignSupply request)
    {
        var customerId = TypedCodes.Compact(request.CustomerId);
        var target = customerId is null ? null : known.Resolve(customerId);
        var checks = CustomerDecision.FromChecks(
            SupplyOrders.Text("reason", request.Reason),
            Check.That(request.NewCustomer == (customerId is null), "give either customer_id or new_customer"),
            Check.RefuseIf(customerId is not null && target is null, $"customer_id names no customer: {customerId}")
        );
        if (checks.IsRefused)
        {
            return checks;
        }

        if (target is null)
        {
            return SplitOff(supply, request.Reason);
        }

        return target.Id == supply.Customer.Id ? Confirm(known, supply, request) : Move(supply, target, request);
    }

    private static CustomerDecision SplitOff(HeldSupply supply, string reason)
    {
        var contract = supply.Contract;
        var hasCustomerToItself = supply.Others.Count == 0 && !contract.CurrentLink.InDoubt;
        if (hasCustomerToItself)
        {
            return CustomerDecision.Nothing;
        }

        var (link, decision) = CustomerMatching.Register(contract.Holder, contract.NextSource);
        return decision.AndRelink([contract], _ => link, reason);
    }

    /// <summary>The supply is this customer's after all, who gains what only the supply knew.</summary>
    private static CustomerDecision Confirm(KnownCustomers known, HeldSupply supply, AssignSupply request)
    {
        var (contract, customer, _) = supply;
        var own = contract.CurrentLink.Details;
        if (!contract.CurrentLink.InDoubt && !own.Contradicts(customer.Details))
        {
            return CustomerDecision.Nothing;
        }

        var identity = request.KeepName ? own : customer.Details.CompletedBy(own);
        var details = own.Joining(customer.Details).WithCodesOf(identity) with { Name = identity.Name };
        return CustomerMatching
            .Complete(known, customer, own)
            .AndRelink([contract], _ => new CustomerLink(customer.Id, details), request.Reason);
    }

    /// <summary>What the supply had from its former customer stays behind.</summary>
    private static CustomerDecision Move(HeldSupply supply, CustomerRecord target, AssignSupply request)
    {
        var (contract, former, _) = supply;
        var link = contract.CurrentLink;
        var own = link.Details;
        var hasOwnEmail = own.Email is not null && own.Email != former.Details.Email;
        var inherited = target.Details with { Email = hasOwnEmail ? own.Email : target.Details.Email };

        // A supply in doubt had nothing from that customer.
        var reachedAt = link.InDoubt ? own.Joining(target.Details) : inherited;
        var identity = request.KeepName ? own : target.Details;
        var details = reachedAt.WithCodesOf(identity) with { Name = identity.Name };
        return CustomerDecision.Nothing.AndRelink(
            [contract],
            _ => new CustomerLink(target.Id, details),
            request.Reason
        );
    }
}
