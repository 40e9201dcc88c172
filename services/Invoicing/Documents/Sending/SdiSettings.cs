using System.ComponentModel.DataAnnotations;

namespace Billing.Invoicing.Documents.Sending;

/// <summary>The e-invoices' files. How they leave is the company's to say.</summary>
internal sealed class SdiSettings
{
    /// <summary>Where an intermediary collects them. A relative path is in the data folder.</summary>
    public string Folder { get; set; } = "outbound";

    /// <summary>Raise it if another system has already used file names with the same VAT number.</summary>
    [Range(1, 60_000_000)]
    public int FirstFile { get; set; } = 1;
}
