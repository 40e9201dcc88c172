using Billing.Inputs.Tables;
using static Billing.Inputs.Tables.Layout;

namespace Billing.Inputs.Supplies;

/// <summary>The columns of <c>supplies.csv</c>, with the console's Italian labels and the trade's.</summary>
internal static class SuppliesLayout
{
    public const string PodColumn = "pod|Codice POD|Punto di prelievo";

    /// <summary>The trade's name for how a customer pays, and the console's for the payment option.</summary>
    private const string PaymentOrOption = "Modalità di pagamento";

    private static readonly string[] RequiredColumns =
    [
        PodColumn,
        "customer|Cliente|Intestatario|Nominativo|Ragione sociale|Denominazione|Nome e cognome|Cognome e nome",
        "address|Indirizzo|Indirizzo di fornitura",
        "postcode|CAP|Codice postale|CAP di fornitura",
        "city|Comune|Città|Località|Comune di fornitura",
        "province|Provincia|Prov.|PR|Sigla provincia|Provincia di fornitura",
        "offer|Offerta|Codice offerta",
        "start|Primo giorno|Data inizio|Inizio|Inizio fornitura|Data inizio fornitura|Data attivazione|Decorrenza"
            + "|Data decorrenza|Dal",
        "use|Uso|Tipo uso|Tipologia uso|Tipologia d'uso|Destinazione d'uso",
        WithUnit("kw|Potenza|Potenza impegnata|Potenza contrattuale", "kW"),
        "treatment|Trattamento|Tipo trattamento",
        WithUnit("annual_kwh|kWh annui|kWh anno|Consumo annuo|Consumi annui|Consumo annuale", "kWh", "kWh/anno"),
        $"payment|Pagamento|Metodo di pagamento|Tipo pagamento|{PaymentOrOption}",
        "delivery|Recapito|Recapito bolletta|Invio bolletta|Modalità di invio|Modalità di recapito|Spedizione",
    ];

    private static readonly string[] OptionalColumns =
    [
        "tax_code|Codice fiscale|Cod. fiscale|Cod. fisc.|CF",
        "vat_number|Partita IVA|P. IVA|Part. IVA",
        "email|Mail|Posta elettronica|Indirizzo e-mail",
        "iban|Codice IBAN",
        $"option|Opzione|Opzione di pagamento|{PaymentOrOption}",
        "canone|Canone TV|Canone RAI",
        "bonus|Bonus sociale|Bonus economico",
        "note|Nota|Annotazioni",
        "voltage|Tensione|Livello di tensione",
        WithUnit("available_kw|Potenza disponibile", "kW"),
        "activation|Attivazione|Tipo attivazione",
        "sdi_code|Codice destinatario|Codice SdI|SdI|Codice univoco",
        "mandate|Mandato|Codice mandato|Mandato SDD|Mandato SEPA",
        "signed|Firmato il|Data firma|Data stipula|Data sottoscrizione",
        "quote|Preventivo",
        "health_bonus|Fascia del bonus per disagio fisico|Bonus per disagio fisico|Bonus disagio fisico|Bonus fisico",
        "reduced_vat|IVA ridotta|IVA agevolata",
        "excise_exempt|Quota esente da accisa|Quota esente accisa|Esenzione accisa|Esenzione accise",
        "tax_document|Richiesta di imposte ridotte",
        "area|Area di riferimento",
        "due_day|Giorno di scadenza",
        "early_start|Avvio prima del termine di ripensamento|Avvio anticipato|Esecuzione anticipata",
        "public_body|Pubblica amministrazione|Ente pubblico|PA",
        "cadastral|Categoria catastale",
        InEuros("distributor_fee|Oneri del distributore"),
        InEuros("handling_fee|Contributo di gestione"),
    ];

    private static readonly string[] CustomerColumns =
    [
        "pec|Indirizzo PEC|Posta elettronica certificata",
        "phone|Telefono|Tel.|Numero di telefono",
        "comune_code|Codice catastale del comune|Codice catastale|Codice Belfiore",
        "legal_address|Residenza o sede legale|Sede legale|Indirizzo sede legale|Indirizzo di residenza",
        "legal_postcode|CAP sede legale|CAP di residenza",
        "legal_city|Comune sede legale|Comune di residenza",
        "legal_province|Provincia sede legale|Provincia di residenza",
        "postal_address|Indirizzo di recapito|Indirizzo di spedizione",
        "postal_postcode|CAP di recapito|CAP di spedizione",
        "postal_city|Comune di recapito|Comune di spedizione",
        "postal_province|Provincia di recapito|Provincia di spedizione",
    ];

    private static readonly string[] TakeoverColumns =
    [
        InEuros("opening_balance|Saldo iniziale|Saldo di apertura|Saldo precedente|Saldo"),
        InEuros("deposit|Deposito cauzionale|Deposito|Cauzione"),
        "deposit_since|Deposito dal|Deposito cauzionale dal|Data deposito",
        "plan_month|Mese del piano",
        InEuros("instalment|Rata|Importo rata|Rata mensile"),
        InEuros("cushion|Cuscinetto|Cuscino"),
        "plan_kwh|kWh del piano|Consumo del piano|Consumo del piano (kWh)",
        "terms_from|Condizioni dal|Decorrenza condizioni|Inizio condizioni",
    ];

    private static readonly Dictionary<string, string[]> Clues = new()
    {
        ["canone"] = ["canon", "cannon", "rai", "tv"],
        ["bonus"] = ["bonus"],
        ["health_bonus"] = ["disagio"],
        ["voltage"] = ["voltag", "tension"],
        ["available_kw"] = ["disponibil"],
        ["reduced_vat"] = ["aliquot", "iva", "vat"],
        ["excise_exempt"] = ["excise", "accis"],
        ["opening_balance"] = ["balanc", "saldo", "arretrat", "insolut"],
        ["deposit"] = ["deposit", "cauzion"],
        ["instalment"] = ["instalm", "installm", "rata"],
        ["cushion"] = ["cushion", "cuscin"],
    };

    public static Layout Layout { get; } =
        new("supplies", RequiredColumns, [.. OptionalColumns, .. CustomerColumns, .. TakeoverColumns])
        {
            IsKeptByOffice = true,
            Clues = Clues,
        };
}
