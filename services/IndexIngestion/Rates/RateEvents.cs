namespace Billing.IndexIngestion.Rates;

internal sealed record RatesReceived(
    string FileName,
    LocalDate On,
    IReadOnlyList<Row<Rate>> Rates,
    IReadOnlyList<Row<Component>> Components
);

/// <param name="Sequence">Its place among all confirmations, from 1.</param>
internal sealed record RatesConfirmed(int Sequence, LocalDate On);

internal sealed record RatesDiscarded(LocalDate On);

internal sealed record RatesTakenBack(string Reason, LocalDate On);
