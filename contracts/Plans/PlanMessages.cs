namespace Billing.Contracts;

// An instalment bill needs figures that only meter-reading and rating have. The request goes from invoicing through
// meter-reading, which adds the consumption, to rating, which prices it and answers invoicing.

public sealed record OutlooksRequested(IReadOnlyList<OutlookRequest> Requests);

public sealed record OutlooksMeasured(IReadOnlyList<MeasuredOutlook> Outlooks);

public sealed record OutlooksPriced(IReadOnlyList<Outlook> Outlooks);

/// <summary>A quote that is kept, so that a contract can be signed on it.</summary>
/// <param name="Monthly">The gross cost of one month, without the canone.</param>
public sealed record QuoteIssued(string Id, LocalDate On, Terms Terms, decimal Monthly);
