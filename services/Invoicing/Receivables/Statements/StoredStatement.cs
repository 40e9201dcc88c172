using Billing.Inputs;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.Statements;

internal interface IStatementEvent;

/// <summary>A file has shown it: for the first time, or with the movements that an earlier one lacked.</summary>
internal sealed record StatementReported(BankStatement Reported, string Source) : IStatementEvent;

/// <summary>The office's word on what is wrong with a statement.</summary>
/// <param name="Settled">The problems that need no more attention. Empty if it reopens them.</param>
internal sealed record StatementDecided(LocalDate On, string Reason, IReadOnlyList<string> Settled) : IStatementEvent;

/// <summary>A bank's statement without its movements. The payments' lock guards it.</summary>
/// <param name="Id">It starts with the statement's last day.</param>
internal sealed record StoredStatement(string Id, BankStatement Reported, string Source) : IDocument
{
    public static string StreamPrefix => "bank_statement";

    /// <summary>The latest holds.</summary>
    public IReadOnlyList<StatementDecided> Decisions { get; init; } = [];

    /// <summary>A problem is known by its words and figures, so one that changes needs attention again.</summary>
    internal IReadOnlyList<string> Settled => Decisions is [.., var last] ? last.Settled : [];

    /// <summary>Ids are stored, so how they are made must never change.</summary>
    public static string IdOf(BankStatement statement)
    {
        var balances = $"{Format(statement.Opening)} {Format(statement.Closing)}";
        var identity = $"{statement.Account} {statement.Series} {statement.Number}/{statement.Page} {balances}";
        return $"{statement.To.Iso()}-{Fingerprint.Compute(identity)}";

        static string Format(decimal? balance) => balance is { } amount ? Sighting.FormatAmount(amount) : "-";
    }

    public static StoredStatement Start(StatementReported reported) =>
        new(IdOf(reported.Reported), reported.Reported, reported.Source);

    public StoredStatement Apply(IStatementEvent happened) =>
        happened switch
        {
            StatementReported reported => this with { Reported = reported.Reported, Source = reported.Source },
            StatementDecided decided => this with { Decisions = [.. Decisions, decided] },
            _ => throw new InvalidOperationException($"{happened.GetType().Name} is not a statement's event."),
        };

    /// <summary>Of two files that show it, the one that adds up is kept, whichever came first.</summary>
    public bool IsMendedBy(BankStatement other) => !Reported.AddsUp() && other.AddsUp();

    /// <param name="problems">All that it has now.</param>
    /// <returns>Null if they are settled already.</returns>
    public StatementDecided? Settle(IReadOnlyList<string> problems, string reason, LocalDate today) =>
        problems.Except(Settled).Any() ? new StatementDecided(today, reason, problems) : null;

    /// <returns>Null if nothing is settled.</returns>
    public StatementDecided? Reopen(string reason, LocalDate today) =>
        Settled.Count > 0 ? new StatementDecided(today, reason, Settled: []) : null;
}
