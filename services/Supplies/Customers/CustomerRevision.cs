using Billing.Inputs;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Customers;

/// <summary>Changes a customer's details, and with them those of their supplies.</summary>
internal static class CustomerRevision
{
    private const int LongestNotes = 1000;

    /// <param name="supplies">All of the customer's.</param>
    public static CustomerDecision Decide(
        KnownCustomers known,
        CustomerRecord customer,
        IReadOnlyList<SupplyContract> supplies,
        ReviseCustomer request
    )
    {
        var before = customer.Details;
        var after = request.ApplyTo(before);
        var notes = TextEdits.Apply(request.Notes?.ReplaceLineEndings("\n"), customer.Notes);
        var checks = CustomerDecision.FromChecks([
            .. after.FindMistakes(),
            CheckReason(before, after, request.Reason),
            CheckNotes(notes),
            Check.RefuseIf(
                request
                    is { RemoveLegalAddress: true, LegalAddress: not null }
                        or { RemovePostalAddress: true, PostalAddress: not null },
                "an address cannot be both given and removed"
            ),
            .. supplies.Select(supply => CheckEmailStays(supply, supply.CurrentLink.Following(before, after))),
        ]);
        if (checks.IsRefused)
        {
            return checks;
        }

        var revised = new CustomerRevised(request.Kind ?? customer.Kind, after, notes, request.Reason);
        return RecordAlone(known, customer, revised)
            .AndRelink(supplies, supply => supply.CurrentLink.Following(before, after), request.Reason);
    }

    public static CustomerRevised WithDetails(CustomerRecord customer, HolderDetails details, string? reason) =>
        new(customer.Kind, details, customer.Notes, reason);

    /// <summary>The customer's own events: none for a repeat, and a suspicion for another's code.</summary>
    public static CustomerDecision RecordAlone(KnownCustomers known, CustomerRecord customer, CustomerRevised revised)
    {
        if (revised == WithDetails(customer, customer.Details, revised.Reason))
        {
            return CustomerDecision.Nothing;
        }

        var decision = CustomerDecision.Nothing.And(customer.Id, revised);
        var newlyShared = known
            .FindByCodes(revised.Details)
            .Where(other => other.Id != customer.Id && !other.Details.SharesACodeWith(customer.Details))
            .ToList();
        foreach (var other in newlyShared)
        {
            decision = decision.And(customer.Id, new DuplicateSuspected(other.Id));
        }

        return decision with
        {
            Warnings = newlyShared.ConvertAll(CustomerMatching.DescribeSameCode),
        };
    }

    public static string? CheckReason(HolderDetails before, HolderDetails after, string? reason) =>
        Check.RefuseIf(
            reason is null && !after.HasCodesOf(before),
            "reason is needed to correct a tax code or VAT number: send the same request with one"
        ) ?? SupplyOrders.Text("reason", reason);

    /// <summary>Notes may have several lines, each of any length.</summary>
    private static string? CheckNotes(string? notes)
    {
        if (notes is null)
        {
            return null;
        }

        var hasControlCharacter = notes.Any(character => char.IsControl(character) && character is not ('\n' or '\t'));
        return Check.RefuseIf(notes.Length > LongestNotes, $"notes is longer than {LongestNotes} characters")
            ?? Check.RefuseIf(hasControlCharacter, "notes holds a control character or a damaged one");
    }

    private static string? CheckEmailStays(SupplyContract supply, CustomerLink link)
    {
        var losesEmail = link.Details.Email is null && supply.Holder.Email is not null;
        var isMailed = supply.End is null && supply.ToSupply().Terms[^1].Delivery == Delivery.Email;
        return Check.RefuseIf(losesEmail && isMailed, "email is needed for delivery by email");
    }
}
