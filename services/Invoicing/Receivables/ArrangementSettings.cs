using System.ComponentModel.DataAnnotations;

namespace Billing.Invoicing.Receivables;

/// <summary>The figures for payment in parts, disputes and small amounts, which the supplier must confirm.</summary>
internal sealed class ArrangementSettings
{
    /// <summary>Less than this, in EUR, goes on the next bill and is not chased.</summary>
    [Range(0.0, 50.0)]
    public decimal CarryBelow { get; set; } = 1;

    /// <summary>How late a part may be before its schedule is broken.</summary>
    [Range(0, 90)]
    public int GraceDays { get; set; } = 10;

    /// <summary>The time to pay after a dispute that is rejected or withdrawn.</summary>
    [Range(0, 365)]
    public int DaysAfterDispute { get; set; } = 15;

    /// <summary>The time to pay after one that is upheld, in which the correction must be issued.</summary>
    [Range(0, 365)]
    public int DaysAfterUpheld { get; set; } = 70;

    /// <summary>A dispute that has been open for this long is on the work list.</summary>
    [Range(0, 365)]
    public int LongDisputeDays { get; set; } = 30;

    /// <summary>A bill offers payment in parts only if it asks for more than this, in EUR.</summary>
    [Range(0.0, 1_000_000.0)]
    public decimal OfferAbove { get; set; } = 50;

    /// <summary>A bill is anomalous above this many times the last year's mean.</summary>
    [Range(1.0, 100.0)]
    public decimal AnomalousTimes { get; set; } = 1.5m;

    /// <summary>Recalculations that add more than this, in EUR with VAT, are large.</summary>
    [Range(0.0, 1_000_000.0)]
    public decimal LargeRecalculation { get; set; } = 50;

    /// <summary>How long after a bill's due date its offer of parts stands.</summary>
    [Range(10, 365)]
    public int DaysToAsk { get; set; } = 10;
}
