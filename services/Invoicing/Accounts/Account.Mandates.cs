using Billing.Invoicing.Common;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Accounts;

// The contract gives a mandate's reference and its IBAN. All else about it is kept here.
internal sealed partial record Account
{
    public const string MandateInOrder = "in-order";
    public const string MandateNeedsAttention = "attention";

    /// <summary>All that it has had, oldest first.</summary>
    public IReadOnlyList<Mandate> Mandates { get; init; } = [];

    /// <summary>Stored for the list of mandates. Null unless the supply is open and agreed on direct debit.</summary>
    public string? MandateKey
    {
        get
        {
            if (Supply is not { Withdrawn: false, Terms: [.., { Payment: Payment.DirectDebit }] } || HasStayedClosed)
            {
                return null;
            }

            var isInOrder = CurrentMandate is { InDoubt: false, LacksBic: false } && CurrentStop is null;
            return isInOrder ? MandateInOrder : MandateNeedsAttention;
        }
    }

    /// <summary>Null unless the reference and the IBAN that the contract now has give one.</summary>
    internal Mandate? CurrentMandate =>
        Mandates.LastOrDefault(mandate =>
            mandate.Reference == RequiredCustomer.Mandate
            && mandate.Account.Iban == Ibans.Compact(RequiredCustomer.Iban)
        );

    /// <summary>A stop ends when the reference or the IBAN changes.</summary>
    internal MandateStopped? CurrentStop => Stopped is { } stop && stop.Mandate == Mandate() ? stop : null;

    /// <summary>What debits and stops know a reference and an IBAN by. It is stored, so it never changes.</summary>
    public static string FingerprintMandate(Customer customer) =>
        Fingerprint.Compute($"{customer.Mandate} {customer.Iban}");

    /// <inheritdoc cref="FingerprintMandate"/>
    public string Mandate() => FingerprintMandate(RequiredCustomer);

    private Account RecordMandate(Mandate recorded)
    {
        var isKnown = Mandates.Any(known => known.Id == recorded.Id);
        var updated = Mandates.Select(known => known.Id == recorded.Id ? recorded : known);
        return this with { Mandates = isKnown ? [.. updated] : [.. Mandates, recorded] };
    }
}
