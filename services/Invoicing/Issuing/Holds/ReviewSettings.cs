using System.ComponentModel.DataAnnotations;

namespace Billing.Invoicing.Issuing.Holds;

internal sealed class ReviewSettings
{
    /// <summary>A month may use this many times its share of the declared annual kWh.</summary>
    [Range(typeof(decimal), "1", "1000000")]
    public decimal TimesExpected { get; set; } = 5;

    /// <summary>A month of up to this many kWh is never too far above the declared figure.</summary>
    [Range(typeof(decimal), "0", "1000000000")]
    public decimal AlwaysPlausibleKwh { get; set; } = 1000;

    /// <summary>The largest total, or credit, of a household's or a garage's bill, in EUR.</summary>
    [Range(typeof(decimal), "0", "1000000000000")]
    public decimal HouseholdTotal { get; set; } = 2000;

    [Range(typeof(decimal), "0", "1000000000000")]
    public decimal BusinessTotal { get; set; } = 50_000;
}
