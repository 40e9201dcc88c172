using System.ComponentModel.DataAnnotations;

namespace Billing.Invoicing.Documents.EInvoices.Xml;

/// <summary>The tax treatment that the supplier's accountant must confirm.</summary>
internal sealed class EInvoiceSettings
{
    public const string Section = "EInvoices";

    // Those that have a wording in LegalReferences.
    private const string Natura = @"N1|N2\.1|N2\.2|N4";

    /// <summary>The supplier's RegimeFiscale.</summary>
    [Required, RegularExpression("RF(0[124-9]|1[0-9]|20)")]
    public string TaxRegime { get; set; } = "RF01";

    [Required, RegularExpression(Natura)]
    public string CanoneNatura { get; set; } = "N2.2";

    /// <summary>Of a deposit, its return and its interest.</summary>
    [Required, RegularExpression(Natura)]
    public string DepositNatura { get; set; } = "N2.2";

    [Required, RegularExpression(Natura)]
    public string IndemnityNatura { get; set; } = "N2.2";

    [Required, RegularExpression(Natura)]
    public string CmorNatura { get; set; } = "N2.2";

    [Required, RegularExpression(Natura)]
    public string BankFeeNatura { get; set; } = "N2.2";

    [Required, RegularExpression(Natura)]
    public string LateInterestNatura { get; set; } = "N1";

    /// <summary>Of any other amount outside VAT.</summary>
    [Required, RegularExpression(Natura)]
    public string OtherNatura { get; set; } = "N2.2";

    /// <summary>Stamp duty is due when the amounts outside VAT come to more than this, in EUR.</summary>
    [Range(typeof(decimal), "0", "1000000000")]
    public decimal StampDutyThreshold { get; set; } = 77.47m;

    [Range(typeof(decimal), "0.01", "1000")]
    public decimal StampDuty { get; set; } = 2;

    public bool StampDutyCountsCanone { get; set; }

    /// <summary>Whether a TD04 states its credit as a positive amount.</summary>
    public bool ReverseCreditSigns { get; set; } = true;

    public bool CountsForStampDuty(Line line)
    {
        var isCanone = line.Section == Contracts.Section.Canone;
        return line.VatRate is null && (!isCanone || StampDutyCountsCanone);
    }

    /// <summary>The code by which an e-invoice says why a line bears no VAT.</summary>
    /// <returns>Null for a line inside VAT.</returns>
    public string? FindNatura(Line line) =>
        line switch
        {
            { VatRate: not null } => null,
            { Section: Billing.Contracts.Section.Canone } => CanoneNatura,
            { Component: "DEPOSIT" or "DEPOSIT_RETURN" or "DEPOSIT_INTEREST" } => DepositNatura,
            { Component: "INDEMNITY" } => IndemnityNatura,
            { Component: "CMOR" } => CmorNatura,
            { Component: "BANK_FEE" } => BankFeeNatura,
            { Component: "LATE_INTEREST" } => LateInterestNatura,
            _ => OtherNatura,
        };
}
