namespace Billing.Contracts;

/// <summary>New versions of rated months. All of one supply's months travel in the same message.</summary>
public sealed record MonthsRated(IReadOnlyList<RatedMonth> Months);

/// <summary>Rating's note to itself: these supplies' months may have changed.</summary>
/// <param name="Proposal">Set for a trial of proposed rates, which stores nothing.</param>
public sealed record RatingRequested(
    IReadOnlyList<SupplyId> Supplies,
    IReadOnlyList<YearMonth> Months,
    TrialPart? Proposal = null
);

/// <summary>Rating's note to itself: price these supplies under an offer that is being tried.</summary>
public sealed record OfferTrialRequested(string Trial, IReadOnlyList<SupplyId> Supplies);

/// <summary>The months that proposed rates would change, for one part of the portfolio.</summary>
public sealed record RatesTried(TrialPart Proposal, IReadOnlyList<TriedMonth> Months);

/// <summary>A trial is whole when all its <paramref name="Parts"/> are in.</summary>
public sealed record TrialPart(string FileId, int Part, int Parts);

/// <summary>By how much proposed rates would change a month.</summary>
/// <param name="Difference">Before VAT. Null if the month could not be rated before, or cannot after.</param>
public sealed record TriedMonth(SupplyId Supply, YearMonth Month, decimal? Difference);
