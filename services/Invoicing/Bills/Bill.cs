using System.Globalization;
using System.Text.Json.Serialization;
using Billing.Platform.Storage;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Bills;

internal enum BillKind
{
    Periodic,
    Closing,
    CreditNote,
}

internal sealed record BillRef(string Number, LocalDate Issued);

/// <summary>A month that a bill shows for the first time, and the version of its rating.</summary>
internal sealed record ShownMonth(YearMonth Month, int Version);

/// <summary>A bill, which never changes once issued. A preview has the same fields, and no number.</summary>
internal sealed record Bill : BillAmounts, IDocument
{
    public Bill() { }

    public Bill(BillAmounts amounts)
        : base(amounts) { }

    public static string StreamPrefix => "bill";

    /// <summary>The year and the counter of its number, padded so that it sorts. It has no series.</summary>
    public string Id { get; init; } = "";

    public string? Number { get; init; }

    public required LocalDate Issued { get; init; }

    public required LocalDate DueDate { get; init; }

    public required BillKind Kind { get; init; }

    public string Pod => Supply.Pod.ToString();

    public required SupplyId Supply { get; init; }

    public required Customer Customer { get; init; }

    public required OfferRef Offer { get; init; }

    /// <summary>Null for a bill that only recalculates.</summary>
    public DayRange? Days { get; init; }

    public required IReadOnlyList<ShownMonth> Months { get; init; }

    public required IReadOnlyList<Recalculation> Recalculated { get; init; }

    /// <summary>They add up to <see cref="BillAmounts.Other"/>.</summary>
    public IReadOnlyList<BillItem> Items { get; init; } = [];

    public decimal? Instalment { get; init; }

    /// <summary>
    /// The instalments so far, less the gross cost of the months shown so far, less what was settled or paid out.
    /// </summary>
    public decimal? Cushion { get; init; }

    /// <summary>On the last bills of a Rata Fissa's year. It is final on the 12th.</summary>
    public decimal? NextInstalment { get; init; }

    /// <summary>
    /// What a credit note, or a bill that comes to a credit, corrects. For a bill that is issued anew, the one that it
    /// replaces.
    /// </summary>
    public BillRef? Corrects { get; init; }

    /// <summary>
    /// Set on a credit note that takes back the whole of <see cref="Corrects"/>: why. It has that bill's lines, with
    /// their signs reversed.
    /// </summary>
    public string? Cancellation { get; init; }

    /// <summary>
    /// The part of the amount due that is for consumption over two years old. It is shown apart, and never debited.
    /// </summary>
    public decimal? Prescribed { get; init; }

    /// <summary>Small amounts left of earlier bills. They are taken off the credit brought forward.</summary>
    public IReadOnlyList<CarriedAmount>? Carried { get; init; }

    public BillPlan? Plan { get; init; }

    /// <summary>On a bill that is issued anew, the id of the first one. Payments stay under that.</summary>
    public string? Original { get; init; }

    /// <summary>The month of issue.</summary>
    public string Month => Issued.ToYearMonth().Iso();

    internal string DebtId => Original ?? Id;

    /// <summary>For code that is reached only by bills that were issued.</summary>
    internal string RequiredNumber => Number ?? throw new InvalidOperationException("The bill has no number yet.");

    /// <summary>For code that is reached only by cancellations.</summary>
    internal BillRef RequiredCorrects =>
        Corrects ?? throw new InvalidOperationException("The cancellation names no bill.");

    internal IReadOnlyList<Line> RequiredLines =>
        Lines ?? throw new InvalidOperationException("The bill has no lines attached.");

    /// <summary>Filled in when the bill is read. They add up to the total and the canone.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<Line>? Lines { get; init; }

    /// <summary>All series share one counter, so a number names its bill with or without its series.</summary>
    /// <returns>Null if the text is not a bill's number.</returns>
    public static string? IdOf(string number)
    {
        if (number.Split('-') is not [{ Length: 4 } year, var digits, .. var rest])
        {
            return null;
        }

        if (rest.Length > 1 || !rest.All(BillCounter.IsSeries))
        {
            return null;
        }

        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var counter)
            ? $"{year}-{counter:D9}"
            : null;
    }

    public BillRef ToRef() => new(RequiredNumber, Issued);

    /// <summary>With the sign of every amount changed.</summary>
    public Bill Reversed() =>
        this with
        {
            Kwh = -Kwh,
            EstimatedKwh = -EstimatedKwh,
            Sale = -Sale,
            Network = -Network,
            System = -System,
            Excise = -Excise,
            Bonus = -Bonus,
            Recalculations = -Recalculations,
            Other = -Other,
            OfferAdjustment = -OfferAdjustment,
            Vat = -Vat,
            Total = -Total,
            Canone = -Canone,
            VatLines = [.. VatLines.Select(line => line with { Taxable = -line.Taxable, Vat = -line.Vat })],
            Adjustments = [.. Adjustments.Select(adjustment => adjustment with { Amount = -adjustment.Amount })],
            Recalculated = [.. Recalculated.Select(recalculation => recalculation.Reversed())],
            Items = [.. Items.Select(item => item with { Amount = -item.Amount })],
        };

    /// <summary>Whether it shows the month for the first time, or recalculates it.</summary>
    public bool Settles(YearMonth month) =>
        Months.Any(shown => shown.Month == month) || Recalculated.Any(recalculation => recalculation.Month == month);
}
