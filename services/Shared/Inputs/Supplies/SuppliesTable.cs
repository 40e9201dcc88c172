using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Supplies;

/// <summary><c>supplies.csv</c>: a contract a row.</summary>
internal static class SuppliesTable
{
    public static Layout Layout { get; } =
        new(
            "supplies",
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
            ],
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
                "opening_balance",
                "deposit",
                "deposit_since",
                "plan_month",
                "instalment",
                "cushion",
                "plan_kwh",
                "terms_from",
            ]
        );

    public static FileContent Read(Table table, ReadContext intake) =>
        new SuppliesContent(
            table
                .Read(ReadChecked)
                .OnceEach(
                    order => (order.Pod, order.Start),
                    order => $"the supply of {order.Pod} from {order.Start.Iso()}",
                    intake
                )
        );

    private static SupplyOrder ReadChecked(TableRow row)
    {
        var order = ReadOrder(row);
        return SupplyOrders.Mistakes(order).ToList() is [_, ..] mistakes
            ? throw new RefusalException(string.Join("; ", mistakes))
            : order;
    }

    private static SupplyOrder ReadOrder(TableRow row) =>
        new()
        {
            Pod = row.Required("pod").Pod(),
            Customer = row.Required("customer").Text,
            TaxCode = Compact(row.Code("tax_code", 11)),
            VatNumber = Compact(row.Code("vat_number", 11)) switch
            {
                ['I', 'T', .. var digits] => digits,
                var vat => vat,
            },
            Address = row.Required("address").Text,
            Postcode = row.Code("postcode", 5) ?? "",
            City = row.Required("city").Text,
            Province = row.Required("province").Text.ToUpperInvariant(),
            Email = row.Optional("email")?.Text,
            Offer = row.Required("offer").Text.ToLowerInvariant(),
            Start = row.Required("start").Day(),
            Use = row.Required("use").Choice<Use>(),
            Kw = row.Required("kw").Number(Bounds.ContractKw),
            Treatment = row.Required("treatment").Choice<Treatment>(),
            AnnualKwh = row.Optional("annual_kwh") is { } kwh ? TableNotation.TypedKwh(kwh) : null,
            Payment = row.Required("payment").Choice<Payment>(),
            Iban = Compact(row.Optional("iban")?.Text),
            Delivery = row.Required("delivery").Choice<Delivery>(),
            Option = row.Optional("option")?.Choice<PaymentOption>() ?? PaymentOption.Variable,
            Canone = row.Optional("canone")?.YesOrNo() ?? false,
            Bonus = row.Optional("bonus")?.Choice<SocialBonus>() ?? SocialBonus.None,
            Note = row.Optional("note")?.Text,
            Voltage = row.Optional("voltage")?.Choice<Voltage>() ?? Voltage.Low,
            AvailableKw = row.Optional("available_kw")?.Number(Bounds.ContractKw),
            Activation = row.Optional("activation")?.Choice<Activation>() ?? Activation.Switch,
            SdiCode = Compact(row.Code("sdi_code", 7)),
            Mandate = row.Optional("mandate")?.Text,
            SignedOn = row.Optional("signed")?.Day(),
            Quote = row.Optional("quote")?.Text.ToLowerInvariant(),
            HealthBonus = row.Optional("health_bonus")?.Text.ToUpperInvariant(),
            ReducedVat = row.Optional("reduced_vat")?.YesOrNo() ?? false,
            Area = row.Optional("area")?.Text.ToUpperInvariant(),
            ExciseExempt = row.Optional("excise_exempt")?.Number(Bounds.Ratio),
            TaxDocument = row.Optional("tax_document")?.Text,
            DueDay = row.Optional("due_day")?.Whole(1, 28),
            EarlyStart = row.Optional("early_start")?.YesOrNo() ?? false,
            PublicBody = row.Optional("public_body")?.YesOrNo() ?? false,
            Cadastral = Compact(row.Optional("cadastral")?.Text),
            DistributorFee = row.Optional("distributor_fee")?.Number(Bounds.Euros),
            HandlingFee = row.Optional("handling_fee")?.Number(Bounds.Euros),
            Takeover = ReadTakeover(row) is var takeover && takeover != new Takeover() ? takeover : null,
        };

    private static Takeover ReadTakeover(TableRow row) =>
        new()
        {
            Balance = row.Optional("opening_balance")?.Number(Bounds.Euros),
            Deposit = row.Optional("deposit")?.Number(Bounds.Euros),
            DepositSince = row.Optional("deposit_since")?.Day(),
            PlanMonth = row.Optional("plan_month")?.Whole(1, 12),
            Instalment = row.Optional("instalment")?.Number(Bounds.Euros),
            Cushion = row.Optional("cushion")?.Number(Bounds.Euros),
            PlanKwh = row.Optional("plan_kwh") is { } kwh ? TableNotation.TypedKwh(kwh) : null,
            TermsFrom = row.Optional("terms_from")?.Day(),
        };

    private static string? Compact(string? code) => code?.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
}
