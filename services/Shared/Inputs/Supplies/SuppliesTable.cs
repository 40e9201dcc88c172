using Billing.Inputs.Orders;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Supplies;

/// <summary><c>supplies.csv</c>: a contract a row.</summary>
internal static class SuppliesTable
{
    private static readonly string[] RequiredColumns =
    [
        "pod",
        "customer",
        "address",
        "postcode",
        "city",
        "province",
        "offer",
        "start",
        "use",
        "kw",
        "treatment",
        "annual_kwh",
        "payment",
        "delivery",
    ];

    private static readonly string[] OptionalColumns =
    [
        "tax_code",
        "vat_number",
        "email",
        "iban",
        "option",
        "canone",
        "bonus",
        "note",
        "voltage",
        "available_kw",
        "activation",
        "sdi_code",
        "mandate",
        "signed",
        "quote",
        "health_bonus",
        "reduced_vat",
        "excise_exempt",
        "tax_document",
        "area",
        "due_day",
        "early_start",
        "public_body",
        "cadastral",
        "distributor_fee",
        "handling_fee",
    ];

    private static readonly string[] TakeoverColumns =
    [
        "opening_balance",
        "deposit",
        "deposit_since",
        "plan_month",
        "instalment",
        "cushion",
        "plan_kwh",
        "terms_from",
    ];

    public static Layout Layout { get; } = new("supplies", RequiredColumns, [.. OptionalColumns, .. TakeoverColumns]);

    public static FileContent Read(Table table, ReadContext context)
    {
        var orders = table.Read(ReadValidOrder).WithoutRepeats(order => (order.Pod, order.Start), Describe, context);
        return new SuppliesContent(orders);
    }

    private static string Describe(SupplyOrder order) => $"the supply of {order.Pod} from {order.Start.Iso()}";

    private static SupplyOrder ReadValidOrder(TableRow row)
    {
        var order = ReadOrder(row);
        var mistakes = SupplyOrders.Mistakes(order).ToList();
        if (mistakes.Count > 0)
        {
            throw new RefusalException(string.Join("; ", mistakes));
        }

        return order;
    }

    private static SupplyOrder ReadOrder(TableRow row) =>
        new()
        {
            Pod = row.Required("pod").ToPod(),
            Customer = row.Required("customer").Text,
            TaxCode = NormaliseCode(row.OptionalCode("tax_code", VatNumbers.Digits)),
            VatNumber = ReadVatNumber(row),
            Address = row.Required("address").Text,
            Postcode = row.OptionalCode("postcode", OrderRules.PostcodeDigits) ?? "",
            City = row.Required("city").Text,
            Province = row.Required("province").Text.ToUpperInvariant(),
            Email = row.Optional("email")?.Text,
            Offer = row.Required("offer").Text.ToLowerInvariant(),
            Start = row.Required("start").ToDay(),
            Use = row.Required("use").ToEnum<Use>(),
            Kw = row.Required("kw").ToNumber(Bounds.ContractKw),
            Treatment = row.Required("treatment").ToEnum<Treatment>(),
            AnnualKwh = ReadKwh(row, "annual_kwh"),
            Payment = row.Required("payment").ToEnum<Payment>(),
            Iban = NormaliseCode(row.Optional("iban")?.Text),
            Delivery = row.Required("delivery").ToEnum<Delivery>(),
            Option = row.Optional("option")?.ToEnum<PaymentOption>() ?? PaymentOption.Variable,
            Canone = row.Optional("canone")?.ToBoolean() ?? false,
            Bonus = row.Optional("bonus")?.ToEnum<SocialBonus>() ?? SocialBonus.None,
            Note = row.Optional("note")?.Text,
            Voltage = row.Optional("voltage")?.ToEnum<Voltage>() ?? Voltage.Low,
            AvailableKw = row.Optional("available_kw")?.ToNumber(Bounds.ContractKw),
            Activation = row.Optional("activation")?.ToEnum<Activation>() ?? Activation.Switch,
            SdiCode = NormaliseCode(row.OptionalCode("sdi_code", OrderRules.SdiCodeLength)),
            Mandate = row.Optional("mandate")?.Text,
            SignedOn = row.Optional("signed")?.ToDay(),
            Quote = row.Optional("quote")?.Text.ToLowerInvariant(),
            HealthBonus = row.Optional("health_bonus")?.Text.ToUpperInvariant(),
            ReducedVat = row.Optional("reduced_vat")?.ToBoolean() ?? false,
            Area = row.Optional("area")?.Text.ToUpperInvariant(),
            ExciseExempt = row.Optional("excise_exempt")?.ToNumber(Bounds.Ratio),
            TaxDocument = row.Optional("tax_document")?.Text,
            DueDay = row.Optional("due_day")?.ToInteger(1, TermsRules.LatestDueDay),
            EarlyStart = row.Optional("early_start")?.ToBoolean() ?? false,
            PublicBody = row.Optional("public_body")?.ToBoolean() ?? false,
            Cadastral = NormaliseCode(row.Optional("cadastral")?.Text),
            DistributorFee = row.Optional("distributor_fee")?.ToNumber(Bounds.Euros),
            HandlingFee = row.Optional("handling_fee")?.ToNumber(Bounds.Euros),
            Takeover = ReadTakeover(row),
        };

    /// <returns>Null if the row has no opening figures.</returns>
    private static Takeover? ReadTakeover(TableRow row)
    {
        var takeover = new Takeover
        {
            Balance = row.Optional("opening_balance")?.ToNumber(Bounds.Euros),
            Deposit = row.Optional("deposit")?.ToNumber(Bounds.Euros),
            DepositSince = row.Optional("deposit_since")?.ToDay(),
            PlanMonth = row.Optional("plan_month")?.ToInteger(1, TakeoverRules.MonthsInPlanYear),
            Instalment = row.Optional("instalment")?.ToNumber(Bounds.Euros),
            Cushion = row.Optional("cushion")?.ToNumber(Bounds.Euros),
            PlanKwh = ReadKwh(row, "plan_kwh"),
            TermsFrom = row.Optional("terms_from")?.ToDay(),
        };
        var isEmpty = takeover == new Takeover();
        return isEmpty ? null : takeover;
    }

    /// <summary>Without the country's prefix, if it was written.</summary>
    private static string? ReadVatNumber(TableRow row)
    {
        var vat = NormaliseCode(row.OptionalCode("vat_number", VatNumbers.Digits));
        return vat is ['I', 'T', .. var digits] ? digits : vat;
    }

    private static decimal? ReadKwh(TableRow row, string column) =>
        row.Optional(column) is { } kwh ? TableNotation.ParseEnteredKwh(kwh) : null;

    private static string? NormaliseCode(string? code) =>
        code?.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
}
