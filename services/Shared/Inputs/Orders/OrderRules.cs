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
            .. CheckAddress(order),
            .. CheckEmail(order),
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
            Require(
                order.TaxCode is null || Identifiers.IsTaxCode(order.TaxCode),
                "tax_code is not a tax code, or its check character is wrong"
            ),
            Require(
                order.VatNumber is null || VatNumbers.IsValid(order.VatNumber),
                "vat_number must be 11 digits, with a right check digit"
            ),
            Require(order.TaxCode is not null || order.VatNumber is not null, "tax_code or vat_number is needed"),
        ];

    private static string?[] CheckAddress(SupplyOrder order) =>
        [
            RequiredText("address", order.Address, longest: 200),
            Require(IsPostcode(order.Postcode), "postcode must be 5 digits"),
            RequiredText("city", order.City, longest: 100),
            RequiredText("province", order.Province, longest: 2),
        ];

    private static string?[] CheckEmail(SupplyOrder order)
    {
        if (order.Email is not { } email)
        {
            return [Require(order.Delivery != Delivery.Email, "email is needed for delivery by email")];
        }

        return
        [
            OptionalText("email", email, longest: 254) ?? Require(IsEmailAddress(email), "email is not an address"),
        ];
    }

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

    private static bool IsPostcode(string? text) => text is { Length: PostcodeDigits } && text.All(char.IsAsciiDigit);

    private static bool IsEmailAddress(string text) => text.Split('@') is [not "", not ""];
}
