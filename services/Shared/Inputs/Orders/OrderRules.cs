using static Billing.Inputs.Orders.FieldRules;

namespace Billing.Inputs.Orders;

/// <summary>The rules for an order's own fields: who the customer is, how they pay and what they signed.</summary>
internal static class OrderRules
{
    public const int PostcodeDigits = 5;
    public const int SdiCodeLength = 7;
    public const int LongestOfferId = 64;

    /// <returns>For each rule its mistake, or null.</returns>
    public static string?[] Check(SupplyOrder order) =>
        [
            Require(order.Pod != default, "pod is missing"),
            .. CheckCustomer(order),
            .. CheckAddresses(order),
            .. CheckContacts(order),
            RequiredText("offer", order.Offer, LongestOfferId),
            BillableDay("start", order.Start),
            .. CheckIban(order),
            OptionalText("note", order.Note, longest: 2000),
            OptionalText("sdi_code", order.SdiCode, SdiCodeLength),
            OptionalText("mandate", order.Mandate, longest: 35),
            OptionalText("quote", order.Quote, longest: 64),
            NotAfterStart("signed", order.SignedOn, order.Start),
            OptionalText("tax_document", order.TaxDocument, longest: 200),
            OptionalText("cadastral", order.Cadastral, longest: 8),
            Euros("distributor_fee", order.DistributorFee, least: 0),
            Euros("handling_fee", order.HandlingFee, least: 0),
        ];

    private static string?[] CheckCustomer(SupplyOrder order) =>
        [
            RequiredText("customer", order.Customer, longest: 200),
            .. CustomerRules.CheckCodes(order.TaxCode, order.VatNumber),
        ];

    private static string?[] CheckAddresses(SupplyOrder order) =>
        [
            RequiredText("address", order.Address, longest: 200),
            .. CustomerRules.CheckTown(prefix: "", SupplyOrders.AddressOf(order)),
            CustomerRules.CheckComuneCode(order.ComuneCode),
            .. CustomerRules.CheckAddress("legal_address", order.LegalAddress),
            .. CustomerRules.CheckAddress("postal_address", order.PostalAddress),
        ];

    private static string?[] CheckContacts(SupplyOrder order) =>
        [
            Require(
                order.Email is not null || order.Delivery != Delivery.Email,
                "email is needed for delivery by email"
            ),
            .. CustomerRules.CheckContacts(order.Email, order.Pec, order.Phone),
        ];

    private static string?[] CheckIban(SupplyOrder order)
    {
        if (order.Iban is not { } iban)
        {
            return [Require(order.Payment != Payment.DirectDebit, "iban is needed for direct-debit")];
        }

        return
        [
            OptionalText("iban", iban, longest: 42)
                ?? Require(Identifiers.IsIban(iban), "iban is not an IBAN, or its check digits are wrong"),
        ];
    }
}
