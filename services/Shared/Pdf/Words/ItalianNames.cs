using Billing.Pricing.Offers;

namespace Billing.Pdf.Words;

/// <summary>The system's codes, in the customer's words.</summary>
public static class ItalianNames
{
    /// <summary>
    /// An offer's own charges, and components that were added as data, go by the name that they were given.
    /// </summary>
    public static string Component(string code) =>
        code switch
        {
            "ENERGY" => "Energia",
            "LOSSES" => "Perdite di rete",
            "DISPATCHING" => "Dispacciamento",
            "CAPACITY" => "Mercato della capacità",
            "DISPBT" => "Componente DISPbt",
            "SIGMA1" or "SIGMA2" or "SIGMA3" => $"Tariffa di rete (sigma {code[^1]})",
            "DIS" => "Distribuzione (DIS)",
            "TRAS" => "Trasmissione (TRAS)",
            "MIS" => "Misura (MIS)",
            "UC3" or "UC6" or "ASOS" or "ARIM" => $"Componente {code}",
            "REACTIVE_33_75" => "Energia reattiva tra il 33% e il 75%",
            "REACTIVE_OVER_75" => "Energia reattiva oltre il 75%",
            "EXCISE" => "Accisa",
            "EXCISE_UPPER" => "Accisa, secondo scaglione",
            "EXCISE_FLAT" => "Accisa in misura fissa",
            "BONUS_1_2" or "BONUS_3_4" or "BONUS_OVER_4" => "Bonus sociale per disagio economico",
            "CANONE" or "CANONE_NEW" => "Canone TV",
            "VAT" => "IVA",
            _ when code.StartsWith("BONUS_HEALTH_", StringComparison.Ordinal) => "Bonus sociale per disagio fisico",
            _ => code,
        };

    public static string InItalian(this Quota quota) =>
        quota switch
        {
            Quota.Energy => "quota per consumi",
            Quota.Power => "quota potenza",
            Quota.Fixed or Quota.Monthly or Quota.Ratio => "quota fissa",
        };

    public static string InItalian(this Use use) =>
        use switch
        {
            Use.Resident => "domestico residente",
            Use.NonResident => "domestico non residente",
            Use.OtherUse or Use.Business => "altri usi",
        };

    public static string InItalian(this Voltage voltage) =>
        voltage switch
        {
            Voltage.Low => "bassa tensione",
            Voltage.Medium => "media tensione",
        };

    public static string InItalian(this Band band) => band == Band.F0 ? "tutte le ore" : band.ToString();

    public static string InItalian(this Delivery delivery) =>
        delivery switch
        {
            Delivery.Email => "bolletta via e-mail",
            Delivery.Paper => "bolletta cartacea",
        };

    public static string InItalian(this Treatment treatment) =>
        treatment switch
        {
            Treatment.SingleRate => "monorario",
            Treatment.Bands => "per fasce",
            Treatment.Hourly => "orario",
        };

    public static string InItalian(this PaymentOption option) =>
        option switch
        {
            PaymentOption.Variable => "a consumo",
            PaymentOption.Instalment => "a rate",
        };

    public static string InItalian(this SocialBonus bonus) =>
        bonus switch
        {
            SocialBonus.None => "nessuno",
            SocialBonus.OneOrTwo or SocialBonus.ThreeOrFour => $"{bonus.Word()} componenti",
            SocialBonus.OverFour => "oltre 4 componenti",
        };

    public static string InItalian(this Activation activation) =>
        activation switch
        {
            Activation.Switch => "cambio di venditore",
            Activation.ChangeOfHolder => "voltura",
            Activation.NewPoint => "nuova attivazione",
        };

    public static string InItalian(this Excluded excluded) =>
        excluded switch
        {
            Excluded.PublicBodies => "pubbliche amministrazioni",
            Excluded.ExistingCustomers => "già clienti",
            Excluded.MixedSites => "multisito con altri usi",
        };

    public static string InItalian(this BandScheme bands) =>
        bands switch
        {
            BandScheme.SingleRate => "offerta monoraria",
            BandScheme.Hourly => "offerta a prezzo orario",
            BandScheme.TwoBands or BandScheme.ThreeBands => $"per fasce orarie ({bands.Word()})",
        };

    public static string InItalian(this Payment payment) =>
        payment switch
        {
            Payment.DirectDebit => "domiciliazione bancaria",
            Payment.PostalMandate => "domiciliazione postale",
            Payment.CardMandate => "domiciliazione su carta di credito",
            Payment.Transfer => "bonifico",
        };

    public static string InItalian(this OneOffKind kind) =>
        kind switch
        {
            OneOffKind.DistributorWork => "Prestazioni del distributore",
            OneOffKind.HandlingFee => "Contributo di gestione della pratica",
            OneOffKind.Indemnity => "Indennizzo",
            OneOffKind.Cmor => "Corrispettivo Cmor",
            OneOffKind.Credit => "Accredito",
            OneOffKind.Deposit => "Deposito cauzionale",
            OneOffKind.DepositReturn => "Restituzione del deposito cauzionale",
            OneOffKind.DepositInterest => "Interessi sul deposito cauzionale",
            OneOffKind.Guarantees => "Garanzie d’origine",
            OneOffKind.LateInterest => "Interessi di mora",
            OneOffKind.BankFee => "Spese bancarie",
            OneOffKind.Charge => "Addebito",
        };
}
