using System.ComponentModel.DataAnnotations;
using Billing.Platform.Storage;
using Billing.Pricing.Rates;
using Marten;

namespace Billing.IndexIngestion.Rates;

internal sealed class RateSettings
{
    /// <summary>
    /// A value this many times above or below the last one needs a second confirmation. CAPACITY has really moved
    /// sevenfold.
    /// </summary>
    [Range(typeof(decimal), "2", "1000")]
    public decimal SlipFactor { get; set; } = 8;

    /// <summary>How many days before the known values run out the warning starts.</summary>
    [Range(0, 365)]
    public int WarnDays { get; set; } = 30;
}

internal sealed record RatesReceived(
    string FileName,
    LocalDate On,
    IReadOnlyList<Row<Rate>> Rates,
    IReadOnlyList<Row<Component>> Components
);

internal sealed record RatesConfirmed(int Sequence, LocalDate On);

internal sealed record RatesDiscarded(LocalDate On);

internal enum ProposalStatus
{
    Pending,
    Confirmed,
    Discarded,
}

/// <summary>One file of rates. It changes no bill until it is confirmed, and the one confirmed last wins.</summary>
/// <param name="Id">The file's id.</param>
internal sealed record RateImport(
    string Id,
    RatesReceived Received,
    RatesConfirmed? Confirmed = null,
    RatesDiscarded? Discarded = null
) : IDocument
{
    public static string StreamPrefix => "rates";

    internal ProposalStatus Status =>
        Confirmed is not null ? ProposalStatus.Confirmed
        : Discarded is not null ? ProposalStatus.Discarded
        : ProposalStatus.Pending;

    public static void Register(StoreOptions store) =>
        store
            .Event<RatesReceived>("rates_received")
            .Event<RatesConfirmed>("rates_confirmed")
            .Event<RatesDiscarded>("rates_discarded")
            .Document<RateImport>();

    public static RateBook BuildRateBook(IEnumerable<RateImport> imports) =>
        new(imports.Where(each => each.Confirmed is not null).Select(each => each.ToPublication()));

    public RatesPublished ToPublication() =>
        new(Confirmed!.Sequence, Id, Confirmed.On, Received.Rates, Received.Components);
}
