namespace Billing.Invoicing.Receivables.Statements;

/// <summary>A bank's statement, and what is wrong with it.</summary>
/// <param name="Own">Whether the account is the company's.</param>
/// <param name="Series">Its format. Numbers follow each other only within one.</param>
/// <param name="Net">Money in less money out, of the movements that it lists.</param>
/// <param name="Problems">Those that the office has not settled.</param>
/// <param name="Decisions">Each time that the office settled or reopened its problems, oldest first.</param>
internal sealed record BankStatementView(
    string Id,
    string Account,
    bool Own,
    string Series,
    LocalDate From,
    LocalDate To,
    decimal Net,
    string Source,
    IReadOnlyList<string> Problems,
    IReadOnlyList<StatementDecided> Decisions
)
{
    public long? Number { get; init; }

    public decimal? Opening { get; init; }

    public decimal? Closing { get; init; }

    public static BankStatementView Build(StoredStatement stored, StatementAudit audit)
    {
        var statement = stored.Reported;
        return new BankStatementView(
            stored.Id,
            statement.Account,
            audit.Own.Is(statement.Account),
            statement.Series,
            statement.From,
            statement.To,
            statement.Net,
            stored.Source,
            [.. audit.ListProblems(stored.Id).Except(stored.Settled)],
            stored.Decisions
        )
        {
            Number = statement.Number,
            Opening = statement.Opening,
            Closing = statement.Closing,
        };
    }
}
