using System.Diagnostics.CodeAnalysis;
using Billing.Inputs.Orders;
using Billing.Inputs.Values;

namespace Billing.Inputs;

/// <summary>
/// The rules that a contract must meet, whether it comes from a file or through the API.
/// Each mistake starts with its field.
/// </summary>
public static class SupplyOrders
{
    /// <summary>Unless the order says otherwise, the available power is the contract's plus 10%.</summary>
    private const decimal AvailableShare = 1.1m;

    /// <summary>The terms with which the supply starts. The order must have no mistakes.</summary>
    public static Terms TermsOf(SupplyOrder order, OfferRef offer, decimal typicalKwh = 0) =>
        new()
        {
            From = order.Start,
            Offer = offer,
            Use = order.Use,
            Kw = order.Kw,
            AvailableKw = order.AvailableKw ?? (order.Kw * AvailableShare),
            Voltage = order.Voltage,
            Treatment = order.Treatment,
            AnnualKwh = order.AnnualKwh ?? typicalKwh,
            Payment = order.Payment,
            Delivery = order.Delivery,
            Option = order.Option,
            Canone = order.Canone,
            Bonus = order.Bonus,
            HealthBonus = order.HealthBonus,
            ReducedVat = order.ReducedVat,
            ExciseExempt = order.ExciseExempt is 0 ? null : order.ExciseExempt,
            DueDay = order.DueDay,
            Area = string.IsNullOrWhiteSpace(order.Area) ? null : order.Area.Trim().ToUpperInvariant(),
        };

    /// <summary>Where the meter is.</summary>
    public static StreetAddress AddressOf(SupplyOrder order) =>
        new(order.Address, order.Postcode, order.City, order.Province);

    /// <summary>With its codes in capitals and without spaces, however they were typed.</summary>
    public static SupplyOrder Normalise(SupplyOrder order) =>
        order with
        {
            CustomerId = TypedCodes.Compact(order.CustomerId),
            TaxCode = TypedCodes.Compact(order.TaxCode),
            VatNumber = TypedCodes.VatNumber(order.VatNumber),
            Postcode = TypedCodes.Compact(order.Postcode),
            Province = TypedCodes.Compact(order.Province),
            ComuneCode = TypedCodes.Compact(order.ComuneCode),
            Iban = TypedCodes.Compact(order.Iban),
            LegalAddress = Normalise(order.LegalAddress),
            PostalAddress = Normalise(order.PostalAddress),
        };

    [return: NotNullIfNotNull(nameof(address))]
    public static StreetAddress? Normalise(StreetAddress? address) =>
        address is null
            ? null
            : address with
            {
                Postcode = TypedCodes.Compact(address.Postcode),
                Province = TypedCodes.Compact(address.Province),
            };

    public static IEnumerable<string> Mistakes(string field, StreetAddress? address) =>
        CustomerRules.CheckAddress(field, address).OfType<string>();

    public static IEnumerable<string> MistakesInCodes(string? taxCode, string? vatNumber) =>
        CustomerRules.CheckCodes(taxCode, vatNumber).OfType<string>();

    public static IEnumerable<string> MistakesInContacts(string? email, string? pec, string? phone) =>
        CustomerRules.CheckContacts(email, pec, phone).OfType<string>();

    public static IEnumerable<string> Mistakes(SupplyOrder order)
    {
        string?[] outcomes =
        [
            .. OrderRules.Check(order),
            .. TakeoverRules.Check(order),
            .. TermsRules.Check(BuildTermsToCheck(order)),
        ];
        return outcomes.OfType<string>();
    }

    public static IEnumerable<string> Mistakes(Terms terms)
    {
        string?[] outcomes = [FieldRules.BillableDay("from", terms.From), .. TermsRules.Check(terms)];
        return outcomes.OfType<string>();
    }

    /// <summary>Null if there is no amount, or it is whole cents within bounds.</summary>
    public static string? Euros(string field, decimal? amount, decimal? least = null) =>
        FieldRules.Euros(field, amount, least);

    /// <summary>Null if there is no text, or it is fit to be printed on a bill.</summary>
    public static string? Text(string field, string? text) => FieldRules.OptionalText(field, text, longest: 200);

    private static Terms BuildTermsToCheck(SupplyOrder order)
    {
        // The default available power is not worked out from a kw that is out of bounds, which could overflow.
        if (order.AvailableKw is null && !Bounds.ContractKw.Contains(order.Kw))
        {
            order = order with { AvailableKw = order.Kw };
        }

        return TermsOf(order, new OfferRef(order.Offer, 0));
    }
}
