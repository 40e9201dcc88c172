using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pricing;
using Billing.Pricing.Offers;
using Billing.Pricing.Rates;
using Billing.ServiceDefaults.Companies;

namespace Billing.Invoicing.Issuing;

/// <summary>All that making some accounts' bills needs to know, beside the accounts. It is loaded beforehand.</summary>
/// <param name="ClockDay">The day by the clock. Bills are dated <see cref="Today"/>.</param>
/// <param name="Costs">The ratings that the bills may show or compare, by id.</param>
internal sealed record IssuingContext(
    BillNumbering Numbering,
    LocalDate ClockDay,
    IReadOnlyDictionary<OfferRef, Offer> Offers,
    IReadOnlyDictionary<string, CostCopy> Costs
)
{
    /// <summary>The day of issue. It is never before that of the last bill, even if the clock was set back.</summary>
    public LocalDate Today => Numbering.Counter.DateOn(ClockDay);

    /// <summary>The rates that one-off items need.</summary>
    public RateBook Rates { get; init; } = new([]);

    public Issuer Issuer { get; init; } = new();

    /// <summary>False until the company's name, VAT number and address are set.</summary>
    public bool CanIssue { get; init; } = true;

    public EInvoiceSettings EInvoices { get; init; } = new();

    public ArrearsSettings Arrears { get; init; } = new();

    public ArrangementSettings Arrangements { get; init; } = new();

    public RunSettings Runs { get; init; } = new();

    /// <summary>The bills so far of a supply that has an item to reverse, in the order of their numbers.</summary>
    public Func<SupplyId, IEnumerable<Bill>> EarlierBills { get; init; } = _ => [];

    /// <summary>A supply's unpaid bills, which its next bill lists.</summary>
    public Func<SupplyId, IEnumerable<Debt>> UnpaidDebts { get; init; } = _ => [];

    public MonthCost FindCost(SupplyId supply, YearMonth month, int version) =>
        Costs[CostCopy.IdOf(supply, month, version)].Cost;

    /// <summary>The day of the first reminder, if the bill is still unpaid then.</summary>
    public LocalDate ReminderDay(Bill bill) => bill.DueDate.PlusDays(Arrears.ReminderDays);

    /// <summary>
    /// Why SdI would reject these documents, as it would any that has no company. If it would reject one, none of them
    /// takes a number.
    /// </summary>
    public List<string> FindSdiRejections(IEnumerable<UnnumberedDocument> documents) =>
        CanIssue ? [.. documents.SelectMany(CheckForSdi).Distinct()] : [CompanyValues.NotSet];

    private IEnumerable<string> CheckForSdi(UnnumberedDocument document)
    {
        var data = BillDocumentBuilder.Build(document.Bill, document.Facts, Offers, Costs, Issuer);
        return FatturaPa.Check(data, EInvoices).Select(cause => $"a correction, since SdI would reject it: {cause}");
    }
}
