namespace Billing.Inputs.Values;

/// <summary>
/// How an Italian office writes the product's choices: the console's words, and the trade's. A word that is listed for
/// two choices of one column, such as <c>domestico</c>, is refused there as ambiguous.
/// </summary>
internal static class ItalianWords
{
    private static readonly Dictionary<string, string> SpellingsByChoice = new()
    {
        // Use, and the classes of rates.
        ["resident"] = "residente|residenti|domestico residente|domestici residenti|prima casa|domestico",
        ["non-resident"] =
            "non residente|non residenti|domestico non residente" + "|domestici non residenti|seconda casa|domestico",
        ["other-use"] = "altri usi|altro uso|usi diversi|pertinenza|non domestico",
        ["business"] = "impresa|imprese|azienda|aziende|non domestico|non domestici",
        ["domestic"] = "domestici|domestico|domestica",
        ["all"] = "tutte|tutti",
        ["LV"] = "BT|bassa|bassa tensione",
        ["MV"] = "MT|media|media tensione",

        // Treatment.
        ["single"] = "monorario|monoraria|fascia unica|M",
        ["bands"] = "fasce|per fasce|a fasce|multiorario|multioraria" + "|biorario|bioraria|triorario|trioraria|F",
        ["hourly"] = "orario|oraria|O",

        // Payment and delivery.
        ["direct-debit"] =
            "addebito diretto|addebito|addebito in conto|addebito SEPA"
            + "|SDD|SEPA|RID|domiciliazione|domiciliazione bancaria",
        ["transfer"] = "bonifico|bonifico bancario",
        ["postal-mandate"] = "domiciliazione postale|addebito postale",
        ["card-mandate"] = "domiciliazione su carta|addebito su carta|carta di credito|carta",
        ["email"] = "posta elettronica|mail|via e-mail|elettronico|elettronica|digitale",
        ["paper"] = "carta|cartaceo|cartacea|posta|posta ordinaria",
        ["variable"] = "variabile|a consumo",
        ["instalment"] = "rata|a rate|rata fissa|rata costante",

        // The bonus, and how a supply starts.
        ["none"] = "nessuno|nessuna|no",
        ["1-2"] = "1 o 2 persone|1-2 persone|1 o 2 componenti|1-2 componenti|1 o 2",
        ["3-4"] = "3 o 4 persone|3-4 persone|3 o 4 componenti|3-4 componenti|3 o 4",
        ["over-4"] = "oltre 4 persone|oltre 4 componenti|oltre 4|più di 4",
        ["switch"] = "cambio fornitore|switching",
        ["change-of-holder"] = "voltura|cambio intestatario",
        ["activation"] = "attivazione|nuova attivazione|prima attivazione|subentro",

        // Events.
        ["self-reading"] = "autolettura",
        ["end"] = "fine della fornitura|fine|cessazione",
        ["payment-option"] = "modalità di pagamento|opzione di pagamento",
        ["cushion-choice"] = "scelta cuscino|scelta cuscinetto|scelta sul cuscino|scelta sul cuscinetto",
        ["sii-data"] = "dati SII|dati tecnici",
        ["mismatch-choice"] = "scelta discordanza|scelta scostamento|scelta sulla discordanza",
        ["renewal-notice"] = "avviso di nuove condizioni|avviso di rinnovo|rinnovo",
        ["meter-replaced"] = "cambio contatore|sostituzione contatore|contatore sostituito|sostituzione misuratore",
        ["distributor-charge"] = "oneri del distributore|prestazioni del distributore|addebito del distributore",
        ["unpaid"] = "insoluto|non pagata|mancato pagamento",

        // The values of events.
        ["reduce"] = "riduci la rata dell’anno dopo|riduci la rata|riduci|riduzione",
        ["payout"] = "rimborsa il credito|rimborsa|rimborso",
        ["keep"] = "mantieni la rata|mantieni",
        ["recalculate"] = "ricalcola la rata|ricalcola|ricalcolo",
        ["annual_kwh"] = "kWh annui|consumo annuo",
        ["kw"] = "potenza|potenza impegnata",
        ["use"] = "uso",
        ["offer"] = "offerta",
        ["from"] = "dal",

        // Rates and components.
        ["energy"] = "energia|quota energia|variabile|quota variabile",
        ["fixed"] = "fissa|fisso|quota fissa",
        ["power"] = "potenza|quota potenza",
        ["monthly"] = "mensile|quota mensile",
        ["ratio"] = "aliquota|percentuale|tasso",
        ["network"] = "rete|trasporto|oneri di rete",
        ["system"] = "oneri di sistema|oneri generali di sistema|sistema",
        ["official"] = "ufficiale",
        ["two-sources"] = "due fonti",
        ["one-source"] = "una fonte",
        ["derived"] = "ricavato|derivato",
        ["disputed"] = "controverso",

        // The codes of rates.
        ["VAT"] = "IVA",
        ["EXCISE"] = "accisa|accise",
        ["LOSSES"] = "perdite|perdite di rete",
        ["DISPATCHING"] = "dispacciamento",
        ["CAPACITY"] = "mercato della capacità|capacità",
        ["CANONE"] = "canone TV|canone RAI",
        ["LEGAL_INTEREST"] = "interesse legale|interessi legali|tasso legale",
    };

    private static readonly ILookup<string, string> ChoicesByKey = SpellingsByChoice
        .SelectMany(entry => entry.Value.Split('|'), (entry, spelling) => (Choice: entry.Key, Spelling: spelling))
        .ToLookup(pair => Spelling.ToKey(pair.Spelling), pair => pair.Choice);

    /// <summary>Those of the choices that a text can mean, in Italian or with other spacing.</summary>
    public static List<string> FindMeanings(string text, IEnumerable<string> choices)
    {
        var key = Spelling.ToKey(text);

        // Without its signs, a figure is another figure: 1-2 is not 12.
        if (!key.Any(char.IsLetter))
        {
            return [];
        }

        return [.. choices.Where(choice => ChoicesByKey[key].Contains(choice) || IsSpeltAs(choice, key))];
    }

    private static bool IsSpeltAs(string choice, string key) =>
        key.Equals(string.Concat(choice.Where(char.IsLetterOrDigit)), StringComparison.OrdinalIgnoreCase);
}
