namespace Billing.Supplies.Customers;

internal interface ICustomerEvent;

internal sealed record CustomerRegistered(CustomerKind Kind, HolderDetails Details) : ICustomerEvent;

/// <summary>The customer as a whole, after a change.</summary>
internal sealed record CustomerRevised(CustomerKind Kind, HolderDetails Details, string? Notes, string? Reason)
    : ICustomerEvent;

/// <summary>The customer has come by a code that another has too.</summary>
internal sealed record DuplicateSuspected(string OtherCustomer) : ICustomerEvent;

/// <summary>The office says that the two are different customers, though they share a code.</summary>
internal sealed record KeptApart(string OtherCustomer, string Reason) : ICustomerEvent;

/// <param name="Supplies">As they were, so that the merge can be undone.</param>
internal sealed record CustomerMerged(string Into, IReadOnlyList<MergedSupply> Supplies, string Reason)
    : ICustomerEvent;

internal sealed record MergeUndone(string Reason) : ICustomerEvent;

/// <summary>The other side of <see cref="CustomerMerged"/>.</summary>
internal sealed record DuplicateAbsorbed(string OtherCustomer, HolderDetails Details, string? Notes, string Reason)
    : ICustomerEvent;

/// <summary>The other side of <see cref="MergeUndone"/>.</summary>
internal sealed record DuplicateReleased(string OtherCustomer, string Reason) : ICustomerEvent;

internal sealed record MergedSupply(SupplyId Supply, CustomerLink Link);
