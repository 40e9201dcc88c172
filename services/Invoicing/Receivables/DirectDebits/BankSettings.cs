using System.ComponentModel.DataAnnotations;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>What the supplier's bank gave it. The account is the supplier's own IBAN.</summary>
internal sealed class BankSettings
{
    /// <summary>The SEPA creditor identifier.</summary>
    public string? CreditorId { get; set; }

    public string? Cuc { get; set; }

    [AllowedValues("cbi", "pain.008")]
    public string Format { get; set; } = "cbi";

    /// <summary>How many TARGET days the bank needs before the day of collection.</summary>
    [Range(1, 10)]
    public int LeadDays { get; set; } = 2;
}
