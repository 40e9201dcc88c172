namespace Billing.Inputs.Bank;

/// <param name="Amount">Negative if the account is overdrawn.</param>
internal sealed record Balance(LocalDate Day, decimal Amount);

/// <summary>What a statement says of itself, apart from its entries.</summary>
internal sealed record StatementHeading(int Line, string Series, string? Account)
{
    public const string BreaksOff = "the statement breaks off before its closing balance";

    public long? Number { get; init; }

    public int Page { get; init; } = 1;

    /// <summary>Its first day, where it says so.</summary>
    public LocalDate? From { get; init; }

    public LocalDate? To { get; init; }

    public Balance? Opening { get; init; }

    public Balance? Closing { get; init; }

    /// <returns>Null if it has nothing by which it could be checked.</returns>
    public BankStatement? ToStatement(List<BankMovement> movements)
    {
        var lastEntryDay = movements.Max(movement => (LocalDate?)movement.Day);
        var canBeChecked = Opening is not null || Closing is not null || Number is not null;
        if (!canBeChecked || Account is null || (Closing?.Day ?? To ?? lastEntryDay ?? Opening?.Day) is not { } to)
        {
            return null;
        }

        var from = LocalDate.Min(From ?? FindFirstDay(movements) ?? to, to);
        return new BankStatement(Account, Series, from, to)
        {
            Number = Number,
            Page = Page,
            Opening = Opening?.Amount,
            Closing = Closing?.Amount,
            Net = movements.Sum(SignedAmount) + 0.00m,
        };
    }

    private static decimal SignedAmount(BankMovement movement)
    {
        var amount = movement.Booking?.Amount ?? 0;
        return movement.Kind == MovementKind.Credit ? amount : -amount;
    }

    /// <summary>
    /// Banks date an opening balance with the statement's first day, or with the last day of the one before. So that
    /// day is the statement's own only if it has an entry.
    /// </summary>
    private LocalDate? FindFirstDay(List<BankMovement> movements)
    {
        if (Opening is not { Day: var opened })
        {
            return movements.Min(movement => (LocalDate?)movement.Day);
        }

        return movements.Exists(movement => movement.Day == opened) ? opened : opened.PlusDays(1);
    }
}
