using Billing.Inputs;
using Billing.Supplies.Customers;

namespace Billing.Supplies.SupplyContracts;

/// <summary>A field that is left out keeps its value. An empty <c>comune_code</c> removes it.</summary>
internal sealed record CorrectAddress(
    string Reason,
    string? Address = null,
    string? Postcode = null,
    string? City = null,
    string? Province = null,
    string? ComuneCode = null
);

/// <param name="ForwardingAddress">Left out, mail goes to the customer's address again.</param>
internal sealed record ForwardMail(string Reason, StreetAddress? ForwardingAddress = null);

/// <summary>A supply's own two addresses: where its meter is, and where its mail is forwarded to.</summary>
internal static class AddressRules
{
    public static Decision Correct(SupplyContract contract, CorrectAddress request)
    {
        var before = contract.Holder;
        var change = new CustomerChange(
            Address: request.Address,
            Postcode: request.Postcode,
            City: request.City,
            Province: request.Province
        );
        var comuneCode = TextEdits.Apply(TypedCodes.Compact(request.ComuneCode), before.ComuneCode);
        var after = change.Normalise().ApplyTo(before) with { ComuneCode = comuneCode };
        if (after == before)
        {
            return Decision.Nothing;
        }

        var newMistakes = SupplyOrders.Mistakes(after).Except(SupplyOrders.Mistakes(before));
        return Decision.FromChecks(
            [.. newMistakes, SupplyOrders.Text("reason", request.Reason)],
            new AddressCorrected(SupplyOrders.AddressOf(after), comuneCode, request.Reason)
        );
    }

    /// <param name="address">Null stops the forwarding.</param>
    public static Decision Forward(SupplyContract contract, StreetAddress? address, string reason)
    {
        var forwardTo = SupplyOrders.Normalise(address);
        if (forwardTo == contract.ForwardingAddress)
        {
            return Decision.Nothing;
        }

        return Decision.FromChecks(
            [.. SupplyOrders.Mistakes("forwarding_address", forwardTo), SupplyOrders.Text("reason", reason)],
            new MailForwarded(forwardTo, reason)
        );
    }
}
