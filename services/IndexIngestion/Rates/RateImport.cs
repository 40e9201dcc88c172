using Billing.Platform.Storage;
using Billing.Pricing.Rates;

namespace Billing.IndexIngestion.Rates;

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

    public RatesTakenBack? TakenBack { get; init; }

    /// <summary>Discarded rates can still be confirmed later. Those that were taken back cannot.</summary>
    internal ProposalStatus Status =>
        this switch
        {
            { TakenBack: not null } => ProposalStatus.TakenBack,
            { Confirmed: not null } => ProposalStatus.Confirmed,
            { Discarded: not null } => ProposalStatus.Discarded,
            _ => ProposalStatus.Pending,
        };

    /// <summary>The book that the confirmed ones among these imports make.</summary>
    public static RateBook BuildRateBook(IEnumerable<RateImport> imports)
    {
        var confirmed = imports.Where(import => import.Confirmed is not null);
        return new RateBook(confirmed.Select(import => import.ToPublication()));
    }

    public RatesPublished ToPublication()
    {
        var confirmed = Confirmed ?? throw new InvalidOperationException($"The rates of {Id} are not confirmed.");
        if (TakenBack is { } takenBack)
        {
            return new RatesPublished(confirmed.Sequence + 1, Id, takenBack.On, Rates: [], Components: [])
            {
                TakenBack = true,
            };
        }

        return new RatesPublished(confirmed.Sequence, Id, confirmed.On, Received.Rates, Received.Components);
    }
}

internal enum ProposalStatus
{
    Pending,
    Confirmed,
    Discarded,
    TakenBack,
}
