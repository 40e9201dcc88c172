namespace Billing.Pdf.Words;

/// <summary>
/// The notices that laws and the regulator ask for. A document takes the edition of its own day, so a change is a new
/// edition.
/// </summary>
public sealed record LegalNotices
{
    private static readonly (LocalDate From, LegalNotices Notices)[] Editions =
    [
        (LocalDate.MinIsoValue, new LegalNotices()),
        (
            new LocalDate(2027, 1, 1),
            new LegalNotices { CreditNote = "Nota di variazione in diminuzione, ai sensi della normativa IVA vigente." }
        ),
    ];

    // Prescribed by ARERA 315/2024, Allegato A: articles 5.2, 6.8, 6.12, 6.13, 8.15, 8.17 and 8.20.
    public string InvoiceNumber { get; init; } = "Numero fattura elettronica valida ai fini fiscali";

    public string SeeReceipt { get; init; } =
        "per maggiori dettagli si veda lo Scontrino dell’energia nella pagina seguente";

    public IReadOnlyList<string> Legend { get; init; } =
    [
        "Il prezzo medio rappresenta un valore medio di sintesi. I singoli prezzi e corrispettivi applicati "
            + "ai quantitativi consumati sono negli Elementi di dettaglio;",
        "La spesa per la vendita di energia elettrica è determinata in base ai corrispettivi di vendita "
            + "previsti dal contratto e indicati nel Box dell’offerta.",
        "La spesa per la rete e gli oneri generali di sistema comprende gli importi per le attività di "
            + "trasporto dell’energia elettrica sulle reti di trasmissione nazionali, di distribuzione locale e per "
            + "l’attività di misura; i corrispettivi per tali attività sono definiti dall’Autorità in modo "
            + "uniforme su tutto il territorio nazionale, tenendo conto dei costi sostenuti per tali attività. "
            + "Nella voce sono anche compresi gli oneri generali di sistema, relativi ad attività di interesse "
            + "generale e in particolare, per il settore elettrico, per il sostegno alle fonti rinnovabili.",
    ];

    public string Canone { get; init; } = "Canone di abbonamento alla televisione per uso privato";

    public string CanoneRefund { get; init; } = "Rimborso canone di abbonamento alla televisione per uso privato";

    public string Consumers { get; init; } =
        "Per trovare le offerte del mercato libero più adatte alle tue esigenze, per conoscere meglio le tue "
        + "abitudini di consumo o saperne di più sui tuoi diritti, consulta www.arera.it/consumatori.";

    public string Efficiency { get; init; } =
        "Per trovare modi per migliorare la tua efficienza energetica, puoi consultare www.renael.net/bolletta";

    public string Asos { get; init; } =
        "Componente ASOS a copertura dei costi per il sostegno delle fonti rinnovabili e da cogenerazione";

    public string Arim { get; init; } =
        "Componente ARIM a copertura di altri oneri relativi ad attività di interesse generale";

    // Its articles 8.3, 8.13 and 8.15 ask for these, and leave the words free.
    public string Estimates { get; init; } =
        "Gli importi fatturati su letture e consumi stimati potranno essere oggetto di successivo ricalcolo, "
        + "fermo restando che ci potrebbero essere altri motivi di ricalcolo.";

    public string Arrears { get; init; } =
        "In caso di mancato pagamento inviamo un sollecito e poi una costituzione in mora con l’ultimo giorno "
        + "utile per pagare. Dopo tale termine possono essere applicati gli interessi di mora e può essere "
        + "chiesta al distributore la sospensione della fornitura, con i costi di sospensione e riattivazione "
        + "previsti dal contratto.";

    public string Disputes { get; init; } =
        "Se un reclamo scritto resta senza risposta, o la risposta non è soddisfacente, è possibile attivare "
        + "gratuitamente on-line il Servizio Conciliazione dell’Autorità, con le modalità indicate su "
        + "www.arera.it/consumatori. Il tentativo di conciliazione è obbligatorio prima di rivolgersi al "
        + "giudice.";

    // Second-hand: docs/documents.md lists them for the supplier to confirm.
    public string Prescription { get; init; } =
        "La presente fattura contiene importi per consumi risalenti a più di due anni, che potrebbero non "
        + "essere pagati in applicazione della Legge di bilancio 2018 (Legge n. 205/17), come modificata dalla "
        + "Legge di bilancio 2020 (Legge n. 160/19). La invitiamo a comunicare tempestivamente la Sua volontà "
        + "di eccepire la prescrizione relativamente a tali importi, ai recapiti di seguito riportati.";

    public string CreditNote { get; init; } =
        "Nota di variazione in diminuzione, ai sensi dell’art. 26 del DPR 633/1972.";

    public string FormalNotice { get; init; } =
        "La presente vale come costituzione in mora ai sensi dell’art. 1219 del Codice civile, e interrompe "
        + "la prescrizione.";

    public string Suspension { get; init; } =
        "Se il contatore lo consente, prima della sospensione la potenza viene ridotta al 15% di quella "
        + "disponibile. I costi di sospensione e riattivazione sono a Suo carico. Se i termini della "
        + "costituzione in mora non sono rispettati, Le spetta l’indennizzo automatico previsto dall’Autorità.";

    public string Withdrawal { get; init; } =
        "Se non intende accettare le nuove condizioni può recedere dal contratto senza oneri, anche "
        + "scegliendo un altro venditore. In assenza di recesso si intendono accettate.";

    public static LegalNotices InForceOn(LocalDate day) => Editions.Last(edition => edition.From <= day).Notices;
}
