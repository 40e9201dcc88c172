using Billing.Inputs.Values;
using Billing.Pricing.Calendar;
using Billing.Pricing.Rates;

namespace Billing.Inputs;

/// <summary>
/// The rules that a contract must meet, whether it comes from a file or through the API. Each mistake starts with its
/// field.
/// </summary>
public static class SupplyOrders
{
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

    public static IEnumerable<string> Mistakes(SupplyOrder order)
    {
        string?[] mistakes =
        [
            Unless(order.Pod != default, "pod is missing"),
            Required("customer", order.Customer, 200),
            Unless(
                order.TaxCode is null || Identifiers.IsTaxCode(order.TaxCode),
                "tax_code is not a tax code, or its check character is wrong"
            ),
            Unless(
                order.VatNumber is null || VatNumbers.IsValid(order.VatNumber),
                "vat_number must be 11 digits, with a right check digit"
            ),
            Unless((order.TaxCode ?? order.VatNumber) is not null, "tax_code or vat_number is needed"),
            Required("address", order.Address, 200),
            Unless(IsDigits(order.Postcode, 5), "postcode must be 5 digits"),
            Required("city", order.City, 100),
            Required("province", order.Province, 2),
            Optional("email", order.Email, 254)
                ?? Unless(order.Email?.Split('@') is null or [not "", not ""], "email is not an address"),
            Unless(
                order.Email is not null || order.Delivery != Delivery.Email,
                "email is needed for delivery by email"
            ),
            Required("offer", order.Offer, 64),
            Billable("start", order.Start),
            Optional("iban", order.Iban, 42)
                ?? Unless(
                    order.Iban is null || Identifiers.IsIban(order.Iban),
                    "iban is not an IBAN, or its check digits are wrong"
                ),
            Unless(order.Iban is not null || order.Payment != Payment.DirectDebit, "iban is needed for direct-debit"),
            Optional("note", order.Note, 2000),
            Optional("sdi_code", order.SdiCode, 7),
            Optional("mandate", order.Mandate, 35),
            Optional("quote", order.Quote, 64),
            order.SignedOn is { } signed
                ? Billable("signed", signed) ?? Unless(signed <= order.Start, "signed must not be after start")
                : null,
            Optional("tax_document", order.TaxDocument, 200),
            Optional("cadastral", order.Cadastral, 8),
            Euros("distributor_fee", order.DistributorFee, least: 0),
            Euros("handling_fee", order.HandlingFee, least: 0),
            .. order.Takeover is { } takeover ? Mistakes(takeover, order) : [],
        ];

        // The default available power is not worked out from a kw that is still unchecked.
        var available = order.AvailableKw ?? (Bounds.ContractKw.Contains(order.Kw) ? null : order.Kw);
        return mistakes
            .OfType<string>()
            .Concat(Conditions(TermsOf(order with { AvailableKw = available }, new OfferRef(order.Offer, 0))));
    }

    public static IEnumerable<string> Mistakes(Terms terms) =>
        Billable("from", terms.From) is { } mistake ? Conditions(terms).Prepend(mistake) : Conditions(terms);

    /// <summary>Null if there is no amount, or it is whole cents within bounds.</summary>
    public static string? Euros(string field, decimal? amount, decimal? least = null) =>
        amount is not { } euros
            ? null
            : Within(field, euros, Bounds.Euros with { Least = least ?? Bounds.Euros.Least })
                ?? Unless(euros == Pricing.Round.Cents(euros), $"{field} must be whole cents");

    /// <summary>Null if there is no text, or it is fit to be printed on a bill.</summary>
    public static string? Text(string field, string? text) => Optional(field, text, 200);

    private static IEnumerable<string> Conditions(Terms terms) =>
        new[]
        {
            Within("kw", terms.Kw, Bounds.ContractKw)
                ?? Within("available_kw", terms.AvailableKw, Bounds.ContractKw with { Least = terms.Kw }),
            Within("annual_kwh", terms.AnnualKwh, Bounds.Kwh),
            Unless(!terms.Canone || terms.Use == Use.Resident, "canone is only for resident use"),
            Unless(terms.Bonus == SocialBonus.None || terms.IsHousehold(), "bonus is only for households"),
            Unless(terms.HealthBonus is null || terms.IsHousehold(), "health_bonus is only for households"),
            Unless(
                terms.HealthBonus is null || IsTier(terms.HealthBonus),
                "health_bonus must be up to 20 capital letters, digits and underscores"
            ),
            Unless(!terms.ReducedVat || terms.Use == Use.Business, "reduced_vat is only for business use"),
            Unless(terms.Voltage == Voltage.Low || !terms.IsHousehold(), "voltage must be LV for a household"),
            Unless(terms.ExciseExempt is null or (> 0 and <= 1), "excise_exempt must be a share from 0 to 1"),
            Unless(terms.DueDay is null or (>= 1 and <= 28), "due_day must be from 1 to 28"),
            Optional("area", terms.Area, 64),
        }.OfType<string>();

    private static string?[] Mistakes(Takeover takeover, SupplyOrder order) =>
        [
            Unless(
                order.SignedOn is null,
                "signed must be empty for a contract that is taken over with opening figures"
            ),
            Euros("opening_balance", takeover.Balance),
            Euros("deposit", takeover.Deposit, least: 0),
            Euros("instalment", takeover.Instalment, least: 0),
            Euros("cushion", takeover.Cushion),
            Earlier("deposit_since", takeover.DepositSince, order.Start)
                ?? Unless(takeover.DepositSince is null || takeover.Deposit > 0, "deposit_since needs a deposit"),
            Earlier("terms_from", takeover.TermsFrom, order.Start),
            takeover is { PlanMonth: null, Instalment: null, Cushion: null, PlanKwh: null }
                ? null
                : Unless(
                    takeover is { PlanMonth: >= 1 and <= 12, Instalment: not null, Cushion: not null }
                        && order.Option == PaymentOption.Instalment,
                    "plan_month (1 to 12), instalment and cushion go together, and need the option instalment"
                ),
            takeover.PlanKwh is { } kwh ? Within("plan_kwh", kwh, Bounds.Kwh) : null,
        ];

    private static string? Earlier(string field, LocalDate? day, LocalDate start) =>
        day is { } given ? Billable(field, given) ?? Unless(given <= start, $"{field} must not be after start") : null;

    private static string? Unless(bool met, string mistake) => met ? null : mistake;

    private static string? Required(string field, string? text, int longest) => Optional(field, text ?? "", longest);

    private static string? Optional(string field, string? text, int longest) =>
        text is null
            ? null
            : Unless(!string.IsNullOrWhiteSpace(text), $"{field} is blank")
                ?? Unless(text.Length <= longest, $"{field} is longer than {longest} characters")
                ?? Unless(Printable.IsPrintable(text), $"{field} holds a control character or a damaged one");

    private static string? Within(string field, decimal value, Bounds bounds) =>
        bounds.Contains(value) ? null : $"{field} must be {bounds}";

    private static string? Billable(string field, LocalDate day) =>
        Rome.BillableDays.Contains(day) ? null : $"{field} must be within {Rome.BillableDays}";

    private static bool IsDigits(string? text, int length) => text?.Length == length && text.All(char.IsAsciiDigit);

    private static bool IsTier(string tier) =>
        tier.Length is >= 1 and <= 20
        && tier.All(letter => char.IsAsciiLetterUpper(letter) || char.IsAsciiDigit(letter) || letter == '_');
}
