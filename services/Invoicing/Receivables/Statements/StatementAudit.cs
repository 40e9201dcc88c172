using Billing.Inputs;

namespace Billing.Invoicing.Receivables.Statements;

/// <summary>
/// All the statements, with what is wrong with each. Nothing of that is stored, so it does not depend on the order in
/// which they came.
/// </summary>
internal sealed class StatementAudit
{
    /// <summary>How far back a statement's neighbours are looked for: a quarter's daily statements, and more.</summary>
    private const int MostNeighbours = 100;

    private readonly Dictionary<string, List<string>> _faults = [];
    private readonly Dictionary<string, string> _otherAccounts = [];
    private readonly List<BankPeriod> _periods = [];

    public StatementAudit(IReadOnlyList<StoredStatement> statements, OwnAccount own)
    {
        Statements = statements;
        Own = own;
        foreach (var ofAccount in statements.GroupBy(statement => statement.Reported.Account))
        {
            var ordered = Order(ofAccount);
            FindFaults(ordered);
            NoteIfNotOwn(ofAccount.Key, ordered);
            _periods.AddRange(BankPeriod.Join(ordered));
        }
    }

    public IReadOnlyList<StoredStatement> Statements { get; }

    public OwnAccount Own { get; }

    public IReadOnlyList<BankPeriod> Periods => _periods;

    public StoredStatement? Find(string id) => Statements.FirstOrDefault(statement => statement.Id == id);

    /// <summary>That it does not add up, or that one is missing before it. Settled or not.</summary>
    public IReadOnlyList<string> ListFaults(string id) => _faults[id];

    /// <summary>Its faults, and that its account is not the company's, which only one of its statements says.</summary>
    public IReadOnlyList<string> ListProblems(string id) =>
        _otherAccounts.TryGetValue(id, out var notOwn) ? [.. _faults[id], notOwn] : _faults[id];

    private static List<StoredStatement> Order(IEnumerable<StoredStatement> statements) =>
        [
            .. statements
                .OrderBy(statement => statement.Reported.From)
                .ThenBy(statement => statement.Reported.To)
                .ThenBy(statement => statement.Reported.Series, StringComparer.Ordinal)
                .ThenBy(statement => (statement.Reported.Number, statement.Reported.Page))
                .ThenBy(statement => statement.Id, StringComparer.Ordinal),
        ];

    private void FindFaults(List<StoredStatement> ordered)
    {
        List<BankStatement> reported = ordered.ConvertAll(statement => statement.Reported);
        foreach (var (index, statement) in reported.Index())
        {
            var before = reported[Math.Max(0, index - MostNeighbours)..index];
            string?[] faults = [StatementRules.FindImbalance(statement), StatementRules.FindGap(statement, before)];
            _faults[ordered[index].Id] = [.. faults.OfType<string>()];
        }
    }

    /// <summary>The office is told once for an account, even if an earlier statement of it comes later.</summary>
    private void NoteIfNotOwn(string account, List<StoredStatement> ordered)
    {
        if (!Own.Is(account))
        {
            var problem = OwnAccount.DescribeOther(account);
            var bearer = ordered.Find(statement => statement.Settled.Contains(problem)) ?? ordered[0];
            _otherAccounts[bearer.Id] = problem;
        }
    }
}
