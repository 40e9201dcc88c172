using System.ComponentModel.DataAnnotations;

namespace Billing.Invoicing.Plans;

internal sealed class PlanSettings
{
    /// <summary>A forecast debit above this many EUR puts a customer on the list to be warned.</summary>
    [Range(typeof(decimal), "0", "1000000000")]
    public decimal LargeDebit { get; set; } = 100;
}
