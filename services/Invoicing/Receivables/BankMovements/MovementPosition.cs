namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>
/// Where a movement's money is, negative for money out. It is stored with the movement, so that the database can add
/// up a month of them.
/// </summary>
/// <param name="Repeats">The movement that it duplicates or, while it waits, may duplicate.</param>
internal sealed record MovementPosition(decimal Allocated, decimal Waiting, decimal SetAside, string? Repeats)
{
    public static MovementPosition From(Movement movement)
    {
        var view = MovementView.From(movement);

        // When the office says that it is a duplicate, only the question that it answers names the other.
        var repeats = movement.Status switch
        {
            MovementStatus.Duplicate => movement.Marks.LastOrDefault(mark => mark.Other is not null)?.Other,
            MovementStatus.Waiting => movement.LastMark?.Other,
            MovementStatus.Allocated or MovementStatus.SetAside => null,
        };
        return new MovementPosition(view.Allocated, view.Waiting, view.SetAside, repeats);
    }
}
