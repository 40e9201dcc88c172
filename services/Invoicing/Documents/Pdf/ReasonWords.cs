using System.Globalization;
using System.Text.RegularExpressions;
using Billing.Pdf.Words;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>
/// Words in Italian what <see cref="Reasons"/> finds. A name or value that is not known here is shown as it is.
/// </summary>
internal static partial class ReasonWords
{
    private static readonly Dictionary<string, string> InputNames = new()
    {
        ["kWh"] = "Consumo, in kWh",
        ["estimated kWh"] = "Consumo stimato, in kWh",
        ["kWh in each part of the month"] = "Consumo di ciascuna parte del mese, in kWh",
        ["peak kW"] = "Potenza massima prelevata, in kW",
        ["weighted PUN"] = "PUN orario ponderato sui consumi",
        ["profiled PUN"] = "PUN orario ponderato sul profilo d’area",
        ["PUN F0"] = "PUN medio del mese",
        ["days of supply"] = "Giorni di fornitura",
        ["a change of terms in mid month"] = "Variazione contrattuale nel mese",
        ["offer"] = "Offerta",
        ["use"] = "Tipologia di cliente",
        ["kw"] = "Potenza impegnata, in kW",
        ["available_kw"] = "Potenza disponibile, in kW",
        ["voltage"] = "Tensione",
        ["treatment"] = "Trattamento delle misure",
        ["payment"] = "Modalità di pagamento",
        ["delivery"] = "Recapito",
        ["option"] = "Opzione di pagamento",
        ["canone"] = "Canone TV",
        ["bonus"] = "Bonus sociale",
        ["health_bonus"] = "Bonus per disagio fisico",
        ["reduced_vat"] = "IVA ridotta",
        ["excise_exempt"] = "Quota esente da accisa",
        ["due_day"] = "Giorno di scadenza",
        ["area"] = "Area di riferimento",
    };

    private static readonly Dictionary<string, string> ValueNames = new([
        .. NameEach<Use>(ItalianNames.InItalian),
        .. NameEach<Voltage>(ItalianNames.InItalian),
        .. NameEach<Payment>(ItalianNames.InItalian),
        .. NameEach<Delivery>(ItalianNames.InItalian),
        .. NameEach<Treatment>(ItalianNames.InItalian),
        .. NameEach<PaymentOption>(ItalianNames.InItalian),
        .. NameEach<SocialBonus>(ItalianNames.InItalian),
        new("true", "sì"),
        new("false", "no"),
    ]);

    /// <summary>
    /// The causes of articles 8.4 to 8.6. The data does not say why a measured figure changed, so that is never called
    /// an error.
    /// </summary>
    public static string Summarise(IReadOnlyList<Reason> reasons)
    {
        var wasEstimated = reasons.Any(reason => reason is { Input: "estimated kWh", Before: not "0" });
        var consumptionChanged = reasons.Any(reason => reason.Kind == InputKind.Consumption);

        // The weighted PUN follows the customer's own curve, so it moves with the consumption while the index stands.
        var ownReasons = reasons.Where(reason => !(consumptionChanged && reason.Input == "weighted PUN"));
        var causes = ownReasons.Select(reason =>
            reason.Kind switch
            {
                InputKind.Consumption when wasEstimated => "consumi precedentemente stimati",
                InputKind.Consumption => "modifica dei dati di misura",
                InputKind.Price => "aggiornamento dell’indice di prezzo",
                InputKind.Rate => "aggiornamento di corrispettivi o imposte",
                InputKind.Contract or InputKind.Amount => "variazione dei dati contrattuali",
            }
        );
        return Italian.JoinGiven("; ", causes.Distinct()) ?? "altre motivazioni";
    }

    public static string Describe(Reason reason)
    {
        var input = reason.Input;
        var change = (reason.Before, reason.After) switch
        {
            (null, var after) => $"ora si applica ({TranslateValue(after ?? "", input)})",
            (_, null) => "non si applica più",
            var (before, after) => $"prima {TranslateValue(before, input)}, ora {TranslateValue(after, input)}",
        };
        return $"{TranslateInput(input)}: {change}";
    }

    private static string TranslateInput(string input)
    {
        if (InputNames.TryGetValue(input, out var name))
        {
            return name;
        }

        return input.Split(' ') switch
        {
            ["kWh", "in", var band] => $"Consumo in {band}, in kWh",
            ["kvarh", "in", var band] => $"Energia reattiva in {band}, in kVARh",
            [.. var component, var last] when ParseQuota(last) is { } quota => NameRate(
                string.Join(' ', component),
                quota
            ),
            _ => ItalianNames.Component(input),
        };
    }

    /// <summary>Reads the last word of a name such as <c>TRAS (energy)</c>.</summary>
    private static Quota? ParseQuota(string word) =>
        word is ['(', .. var name, ')'] && Enum.TryParse<Quota>(name, ignoreCase: true, out var quota) ? quota : null;

    private static string NameRate(string component, Quota quota) =>
        $"{ItalianNames.Component(component)}, {quota.InItalian()}";

    /// <summary>A value that changed within the month is a list of stages.</summary>
    private static string TranslateValue(string value, string input)
    {
        var stages = value.Split(", then ").Select(stage => TranslateStage(stage, input));
        return string.Join(", poi ", stages);
    }

    private static string TranslateStage(string stage, string input)
    {
        if (ValueNames.TryGetValue(stage, out var name))
        {
            return name;
        }

        return stage.Split(' ') switch
        {
            [var id, "version", var version] => $"{id} versione {version}",
            [var from, "to", var to] => $"dal {TranslateFigure(from, input)} al {TranslateFigure(to, input)}",
            [var rate, "for", var days, "days"] => $"{TranslateFigure(rate, input)} per {days} giorni",
            _ => TranslateFigure(stage, input),
        };
    }

    /// <summary>A number or a day as Italians write it. Any other text stays as it is.</summary>
    private static string TranslateFigure(string text, string input)
    {
        const NumberStyles PlainNumber = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        if (!decimal.TryParse(text, PlainNumber, CultureInfo.InvariantCulture, out var number))
        {
            return IsoDay().Replace(text, "$3/$2/$1");
        }

        var isFraction = input is "VAT" or "LOSSES" or "excise_exempt";
        return isFraction ? number.AsPercent() : number.AsNumber();
    }

    private static IEnumerable<KeyValuePair<string, string>> NameEach<T>(Func<T, string> name)
        where T : struct, Enum =>
        Enum.GetValues<T>().Select(choice => KeyValuePair.Create(choice.Word(), name(choice)));

    [GeneratedRegex(@"^(\d{4})-(\d\d)-(\d\d)$")]
    private static partial Regex IsoDay();
}
