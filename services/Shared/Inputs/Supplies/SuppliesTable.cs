using Billing.Inputs.Orders;
using Billing.Inputs.Tables;

namespace Billing.Inputs.Supplies;

/// <summary><c>supplies.csv</c>: a contract a row.</summary>
internal static class SuppliesTable
{
    public static Layout Layout => SuppliesLayout.Layout;

    public static FileContent Read(Table table, ReadContext context)
    {
        var orders = table.Read(ReadValidOrder).WithoutRepeats(order => (order.Pod, order.Start), Describe, context);
        return new SuppliesContent(orders);
    }

    private static string Describe(SupplyOrder order) => $"the supply of {order.Pod} from {order.Start.Iso()}";

    private static SupplyOrder ReadValidOrder(TableRow row)
    {
        var order = ReadOrder(row);
        foreach (var mistake in FindMistakes(order, row))
        {
            row.AddFault(mistake);
        }

        return order;
    }

    /// <summary>A default stands for each cell that could not be read. What follows from it is no mistake.</summary>
    private static List<string> FindMistakes(SupplyOrder order, TableRow row)
    {
        var mistakes = SupplyOrders.Mistakes(order);
        if (row.HasFault("use"))
        {
            // Several rules rest on the use without naming it.
            foreach (var use in Enum.GetValues<Use>())
            {
                mistakes = mistakes.Intersect(SupplyOrders.Mistakes(order with { Use = use }));
            }
        }

        return [.. mistakes.Where(mistake => !mistake.Split(' ', ',').Any(row.HasFault))];
    }

    private static SupplyOrder ReadOrder(TableRow row) =>
        new()
        {
            Pod = row.ReadRequired("pod", field => field.ToPod()),
            Customer = ReadText(row, "customer"),
            TaxCode = SupplyCodes.ReadTaxNumber(row, "tax_code"),
            VatNumber = SupplyCodes.ReadVatNumber(row),
            Address = ReadText(row, "address"),
            Postcode = SupplyCodes.ReadPostcode(row),
            City = ReadText(row, "city"),
            Province = TypedCodes.Compact(ReadText(row, "province")),
            Email = row.Optional("email")?.Text,
            Offer = row.ReadRequired("offer", SupplyCodes.ParseOfferId) ?? "",
            Start = row.ReadRequired("start", field => field.ToDay()),
            Use = row.ReadRequired("use", field => field.ToEnum<Use>()),
            Kw = row.ReadRequired("kw", Quantities.ToKw),
            Treatment = row.ReadRequired("treatment", field => field.ToEnum<Treatment>()),
            AnnualKwh = row.ReadOptional("annual_kwh", Quantities.ToKwh),

            // In place of a bad cell, these two take the choice that asks nothing of other columns.
            Payment = row.ReadRequired<Payment?>("payment", field => field.ToEnum<Payment>()) ?? Payment.Transfer,
            Delivery = row.ReadRequired<Delivery?>("delivery", field => field.ToEnum<Delivery>()) ?? Delivery.Paper,
            Iban = TypedCodes.Compact(row.Optional("iban")?.Text),
            Option = ReadChoice<PaymentOption>(row, "option") ?? PaymentOption.Variable,
            Canone = ReadYesOrNo(row, "canone"),
            Bonus = row.ReadOptional("bonus", SupplyCodes.ParseBonus) ?? SocialBonus.None,
            Note = row.Optional("note")?.Text,
            Voltage = ReadChoice<Voltage>(row, "voltage") ?? Voltage.Low,
            AvailableKw = row.ReadOptional("available_kw", Quantities.ToKw),
            Activation = ReadChoice<Activation>(row, "activation") ?? Activation.Switch,
            SdiCode = SupplyCodes.ReadSdiCode(row),
            Mandate = row.Optional("mandate")?.Text,
            SignedOn = ReadDay(row, "signed"),
            Quote = row.Optional("quote")?.Text.ToLowerInvariant(),
            HealthBonus = row.Optional("health_bonus")?.Text.Replace(' ', '_').ToUpperInvariant(),
            ReducedVat = ReadYesOrNo(row, "reduced_vat"),
            Area = row.Optional("area")?.Text.ToUpperInvariant(),
            ExciseExempt = row.ReadOptional("excise_exempt", row.ParseShare),
            TaxDocument = row.Optional("tax_document")?.Text,
            DueDay = row.ReadOptional("due_day", field => field.ToInteger(1, TermsRules.LatestDueDay)),
            EarlyStart = ReadYesOrNo(row, "early_start"),
            PublicBody = ReadYesOrNo(row, "public_body"),
            Cadastral = TypedCodes.Compact(row.Optional("cadastral")?.Text),
            DistributorFee = row.ReadOptional("distributor_fee", Quantities.ToEuros),
            HandlingFee = row.ReadOptional("handling_fee", Quantities.ToEuros),
            Takeover = ReadTakeover(row),
            Pec = row.Optional("pec")?.Text,
            Phone = row.Optional("phone")?.Text,
            LegalAddress = ReadAddress(row, "legal_"),
            PostalAddress = ReadAddress(row, "postal_"),
            ComuneCode = TypedCodes.Compact(row.Optional("comune_code")?.Text),
        };

    /// <returns>Null if all four of its cells are empty.</returns>
    private static StreetAddress? ReadAddress(TableRow row, string prefix)
    {
        var street = row.Optional($"{prefix}address")?.Text;
        var city = row.Optional($"{prefix}city")?.Text;
        var province = TypedCodes.Compact(row.Optional($"{prefix}province")?.Text);
        var isEmpty = (street ?? city ?? province) is null && row.Optional($"{prefix}postcode") is null;
        if (isEmpty)
        {
            return null;
        }

        return new StreetAddress(street ?? "", SupplyCodes.ReadPostcode(row, prefix), city ?? "", province ?? "");
    }

    /// <returns>Null if the row has no opening figures.</returns>
    private static Takeover? ReadTakeover(TableRow row)
    {
        var takeover = new Takeover
        {
            Balance = row.ReadOptional("opening_balance", Quantities.ToEuros),
            Deposit = row.ReadOptional("deposit", Quantities.ToEuros),
            DepositSince = ReadDay(row, "deposit_since"),
            PlanMonth = row.ReadOptional("plan_month", field => field.ToInteger(1, TakeoverRules.MonthsInPlanYear)),
            Instalment = row.ReadOptional("instalment", Quantities.ToEuros),
            Cushion = row.ReadOptional("cushion", Quantities.ToEuros),
            PlanKwh = row.ReadOptional("plan_kwh", Quantities.ToKwh),
            TermsFrom = ReadDay(row, "terms_from"),
        };
        var isEmpty = takeover == new Takeover();
        return isEmpty ? null : takeover;
    }

    private static string ReadText(TableRow row, string column) => row.ReadRequired(column, field => field.Text) ?? "";

    private static LocalDate? ReadDay(TableRow row, string column) => row.ReadOptional(column, field => field.ToDay());

    private static bool ReadYesOrNo(TableRow row, string column) =>
        row.ReadOptional(column, field => field.ToBoolean()) ?? false;

    private static T? ReadChoice<T>(TableRow row, string column)
        where T : struct, Enum => row.ReadOptional(column, field => field.ToEnum<T>());
}
