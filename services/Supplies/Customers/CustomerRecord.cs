using Billing.Platform.Storage;

namespace Billing.Supplies.Customers;

internal enum CustomerKind
{
    Person,
    Firm,
    PublicBody,
}

/// <summary>A customer. Each contract says whose it is, so the supplies are not listed here.</summary>
/// <param name="Revision">The number of its events.</param>
internal sealed record CustomerRecord(string Id, int Revision, CustomerKind Kind, HolderDetails Details) : IDocument
{
    public static string StreamPrefix => "customer";

    public string? Notes { get; init; }

    /// <summary>Set while it is a duplicate that leads to another customer.</summary>
    public CustomerMerged? Merge { get; init; }

    /// <summary>Whether a merge of it into another was ever undone.</summary>
    public bool WasUnmerged { get; init; }

    /// <summary>The duplicates that were merged into it.</summary>
    public IReadOnlyList<DuplicateAbsorbed> Absorbed { get; init; } = [];

    /// <summary>Those whose code it came by. They may have been merged or corrected since.</summary>
    public IReadOnlyList<string> Suspects { get; init; } = [];

    // These three are stored, so that they can be indexed.
    public string? TaxCode => Details.TaxCode;

    public string? VatNumber => Details.VatNumber;

    public bool HasSuspects => Merge is null && Suspects.Count > 0;

    /// <param name="state">Null before the first event.</param>
    public static CustomerRecord Apply(string id, CustomerRecord? state, ICustomerEvent happened)
    {
        if (state is null && happened is CustomerRegistered registered)
        {
            return new CustomerRecord(id, Revision: 1, registered.Kind, registered.Details);
        }

        var amended = state?.Amend(happened) ?? throw OutOfPlace(happened);
        return amended with { Revision = amended.Revision + 1 };
    }

    private CustomerRecord Amend(ICustomerEvent happened) =>
        happened switch
        {
            CustomerRevised revised => this with
            {
                Kind = revised.Kind,
                Details = revised.Details,
                Notes = revised.Notes,
            },
            DuplicateSuspected suspected => this with { Suspects = [.. Suspects.Union([suspected.OtherCustomer])] },
            KeptApart apart => this with { Suspects = [.. Suspects.Except([apart.OtherCustomer])] },
            CustomerMerged merged => this with { Merge = merged },
            MergeUndone => this with { Merge = null, WasUnmerged = true },
            DuplicateAbsorbed absorbed => this with { Absorbed = [.. Absorbed, absorbed] },
            DuplicateReleased released => this with
            {
                Absorbed = [.. Absorbed.Where(absorbed => absorbed.OtherCustomer != released.OtherCustomer)],
            },
            _ => throw OutOfPlace(happened),
        };

    private static InvalidOperationException OutOfPlace(ICustomerEvent happened) =>
        new($"{happened.GetType().Name} is out of place in a customer's history.");
}
