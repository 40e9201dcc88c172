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
    private static readonly Dictionary<string, string> Inputs = new()
    {
        ["kWh"] = "Consumo, in kWh",
        ["estimated kWh"] = "Consumo stimato, in kWh",
        ["kWh in each part of the month"] = "Consumo di ciascuna parte del mese, in kWh",
        ["peak kW"] = "Potenza massima prelevata, in kW",
        ["weighted PUN"] = "PUN orario ponderato sui consumi",
        ["profiled PUN"] = "PUN orario ponderato sul profilo d’area",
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

    private static readonly Dictionary<string, string> Values = new([
        .. Named<Use>(ItalianNames.InItalian),
        .. Named<Voltage>(ItalianNames.InItalian),
        .. Named<Payment>(ItalianNames.InItalian),
        .. Named<Delivery>(ItalianNames.InItalian),
        .. Named<Treatment>(treatment =>
            treatment switch
            {
                Treatment.SingleRate => "monorario",
                Treatment.Bands => "per fasce",
                _ => "orario",
            }
        ),
        .. Named<PaymentOption>(option => option == PaymentOption.Instalment ? "a rate" : "a consumo"),
        .. Named<SocialBonus>(bonus =>
            bonus switch
            {
                SocialBonus.None => "nessuno",
                SocialBonus.OverFour => "oltre 4 componenti",
                _ => $"{bonus.Word()} componenti",
            }
        ),
        new("true", "sì"),
        new("false", "no"),
    ]);

    /// <summary>
    /// The causes of articles 8.4 to 8.6. The data does not say why a measured figure changed, so that is never called
    /// an error.
    /// </summary>
    public static string Cause(IReadOnlyList<Reason> reasons) =>
        Italian.JoinGiven(
            "; ",
            reasons
                .Select(reason =>
                    reason.Kind switch
                    {
                        InputKind.Consumption
                            when reasons.Any(other => other is { Input: "estimated kWh", Before: not "0" }) =>
                            "consumi precedentemente stimati",
                        InputKind.Consumption => "modifica dei dati di misura",
                        InputKind.Price => "aggiornamento dell’indice di prezzo",
                        InputKind.Rate => "aggiornamento di corrispettivi o imposte",
                        _ => "variazione dei dati contrattuali",
                    }
                )
                .Distinct()
        ) ?? "altre motivazioni";

    public static string Describe(Reason reason) =>
        (reason.Before, reason.After) switch
        {
            (null, var after) => $"{NameOf(reason.Input)}: ora si applica ({ValueOf(after ?? "", reason)})",
            (_, null) => $"{NameOf(reason.Input)}: non si applica più",
            var (before, after) =>
                $"{NameOf(reason.Input)}: prima {ValueOf(before, reason)}, ora {ValueOf(after, reason)}",
        };

    private static string NameOf(string input) =>
        Inputs.GetValueOrDefault(input)
        ?? input.Split(' ') switch
        {
            ["kWh", "in", var band] => $"Consumo in {band}, in kWh",
            ["kvarh", "in", var band] => $"Energia reattiva in {band}, in kVARh",
            [.. var code, ['(', .. var quota, ')']] when Enum.TryParse<Quota>(quota, ignoreCase: true, out var known) =>
                $"{ItalianNames.Component(string.Join(' ', code))}, {known.InItalian()}",
            _ => ItalianNames.Component(input),
        };

    private static string ValueOf(string value, Reason reason) =>
        string.Join(
            ", poi ",
            value
                .Split(", then ")
                .Select(part =>
                    Values.GetValueOrDefault(part)
                    ?? part.Split(' ') switch
                    {
                        [var id, "version", var version] => $"{id} versione {version}",
                        [var from, "to", var to] => $"dal {Figure(from, reason)} al {Figure(to, reason)}",
                        [var rate, "for", var days, "days"] => $"{Figure(rate, reason)} per {days} giorni",
                        _ => Figure(part, reason),
                    }
                )
        );

    private static string Figure(string text, Reason reason) =>
        !decimal.TryParse(
            text,
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? IsoDay().Replace(text, "$3/$2/$1")
        : reason.Input is "VAT" or "LOSSES" or "excise_exempt" ? number.AsPercent()
        : number.AsNumber();

    private static IEnumerable<KeyValuePair<string, string>> Named<T>(Func<T, string> name)
        where T : struct, Enum =>
        Enum.GetValues<T>().Select(choice => KeyValuePair.Create(choice.Word(), name(choice)));

    [GeneratedRegex(@"^(\d{4})-(\d\d)-(\d\d)$")]
    private static partial Regex IsoDay();
}
