using Billing.Inputs;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Signing;

/// <summary>Tells an order that comes again from one that would overwrite a contract.</summary>
internal static class RepeatedOrders
{
    public static bool Repeats(SupplyOrder order, SupplyContract existing) =>
        IsSame(order, existing) || OnlyAddsDetails(order, existing);

    /// <summary>What to say of an order that changes nothing.</summary>
    public static IReadOnlyList<string> ListWarnings(SupplyOrder order, SupplyContract existing) =>
        IsSame(order, existing)
            ? []
            : ["the supply is there already, so its PEC, phone, comune code and other addresses were not taken"];

    /// <summary>An earlier release passed over these columns, so a file that it took may have them.</summary>
    private static bool OnlyAddsDetails(SupplyOrder order, SupplyContract existing)
    {
        var withoutDetails = order with
        {
            Pec = null,
            Phone = null,
            LegalAddress = null,
            PostalAddress = null,
            ComuneCode = null,
        };
        return IsSame(withoutDetails, existing);
    }

    /// <summary>As the contract was signed, or with the codes or the first day that it was corrected to.</summary>
    private static bool IsSame(SupplyOrder order, SupplyContract existing)
    {
        var signed = SupplyOrders.Normalise(existing.Order);
        var corrected = signed with { TaxCode = existing.TaxCode, VatNumber = existing.VatNumber };
        var start = order.Start == existing.FirstDay ? signed.Start : order.Start;
        var repeated = SupplyOrders.Normalise(order) with { Start = start };
        return repeated == signed || (repeated == corrected && !existing.Withdrawn);
    }
}
