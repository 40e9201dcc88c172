namespace Billing.Inputs.Bank;

/// <summary>Where a file books an entry.</summary>
/// <param name="Statement">Tells the file's statements apart.</param>
/// <param name="Reference">The bank's, for the whole entry.</param>
internal sealed record EntryPlace(
    BankFormat Format,
    string? Account,
    string Statement,
    LocalDate Day,
    string? Reference
);

/// <summary>
/// Gathers one file's movements and statements. Every format's reader goes through it, so a movement with the same
/// reference has the same key in all of them.
/// </summary>
internal sealed class BankRows(ReadContext context)
{
    public const string NotBooked = "not booked";
    public const string NotInEuros = "not in EUR";

    private const string OfNoAmount = "of no amount";

    private readonly List<Row<BankMovement>> _movements = [];
    private readonly List<Row<BankMovement>> _charges = [];
    private readonly List<Row<BankStatement>> _statements = [];
    private readonly MovementKeys _keys = new();
    private readonly SortedDictionary<string, SkippedEntries> _skippedByReason = new(StringComparer.Ordinal);
    private int _firstMovementOfStatement;
    private int _firstChargeOfStatement;

    public void Add(BankTransaction transaction, EntryPlace place) =>
        (transaction.IsEntrysCharges ? _charges : _movements).Add(ToRow(transaction, place));

    /// <summary>Some banks write a notice to their customer as an entry of nothing.</summary>
    public void AddUnlessZero(BankTransaction transaction, EntryPlace place)
    {
        if (transaction.Amount == 0)
        {
            Skip(OfNoAmount, transaction.Line);
        }
        else
        {
            Add(transaction, place);
        }
    }

    /// <summary>Counts an entry that is no money of ours, for a note.</summary>
    public void Skip(string reason, int line)
    {
        var skipped = _skippedByReason.GetValueOrDefault(reason, new SkippedEntries(Count: 0, line));
        _skippedByReason[reason] = skipped with { Count = skipped.Count + 1 };
    }

    /// <summary>What is added from now on belongs to the next statement.</summary>
    public void StartStatement()
    {
        _firstMovementOfStatement = _movements.Count;
        _firstChargeOfStatement = _charges.Count;
    }

    public void EndStatement(StatementHeading heading)
    {
        var rows = _movements[_firstMovementOfStatement..].Concat(_charges[_firstChargeOfStatement..]);
        if (heading.ToStatement([.. rows.Select(row => row.Value)]) is not { } statement)
        {
            return;
        }

        _statements.Add(new(heading.Line, statement));
        if (statement is { Opening: not null, Closing: not null })
        {
            PlaceInStatement(_movements, _firstMovementOfStatement, statement);
            PlaceInStatement(_charges, _firstChargeOfStatement, statement);
        }
    }

    public BankContent ToContent()
    {
        foreach (var (reason, skipped) in _skippedByReason)
        {
            context.Note(
                $"entries that are {reason} were left out: {skipped.Count:N0}, the first on line {skipped.FirstLine}"
            );
        }

        return new BankContent(_movements) { Charges = _charges, Statements = _statements };
    }

    /// <summary>An entry that is dated outside its statement still counts in that statement's balances.</summary>
    private static void PlaceInStatement(List<Row<BankMovement>> rows, int first, BankStatement statement)
    {
        for (var index = first; index < rows.Count; index++)
        {
            var movement = rows[index].Value;
            if (movement.Booking is { } booking)
            {
                var day = LocalDate.Min(LocalDate.Max(movement.Day, statement.From), statement.To);
                rows[index] = new(rows[index].Line, movement with { Booking = booking with { StatementDay = day } });
            }
        }
    }

    private Row<BankMovement> ToRow(BankTransaction transaction, EntryPlace place)
    {
        var key = transaction.ReturnedDebitId is { } endToEndId
            ? MovementKeys.ForReturnedDebit(endToEndId)
            : _keys.Assign(transaction, place);
        var movement = transaction.ToMovement(key, place.Day) with { Booking = transaction.ToBooking(place) };
        return new(transaction.Line, movement);
    }

    private readonly record struct SkippedEntries(int Count, int FirstLine);
}
