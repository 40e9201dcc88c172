using Billing.Inputs;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>What follows from a movement as a file reports it.</summary>
internal static class ReportedMovements
{
    public static bool IsBooked(this BankMovement movement) =>
        movement.Kind != MovementKind.Return || movement.Booking is not null;

    /// <summary>The bank was given a file, a batch or a debit twice, and refuses only the second copy.</summary>
    public static bool RefusesADuplicate(this BankMovement movement) =>
        !movement.IsBooked() && movement.Reason is ("DU01" or "DU02" or "DU03" or "DU04");

    /// <summary>Fills in what it lacks from another report of the same movement.</summary>
    public static BankMovement CompleteFrom(this BankMovement movement, BankMovement other) =>
        movement with
        {
            Kind = movement.Kind == MovementKind.Debit ? other.Kind : movement.Kind,
            EndToEndId = movement.EndToEndId ?? other.EndToEndId,
            Batch = movement.Batch ?? other.Batch,
            Remittance = JoinTexts(movement.Remittance, other.Remittance),
            PayerName = movement.PayerName ?? other.PayerName,
            PayerIban = movement.PayerIban ?? other.PayerIban,
            Reason = movement.Reason ?? other.Reason,
            Fee = movement.Fee ?? other.Fee,
            Booking = CompleteBooking(movement.Booking, other.Booking),
        };

    private static BankBooking? CompleteBooking(BankBooking? booking, BankBooking? other)
    {
        if (booking is null || other is null)
        {
            return booking ?? other;
        }

        return booking with
        {
            Account = booking.Account ?? other.Account,
            IsReversal = booking.IsReversal || other.IsReversal,
            StatementDay = booking.StatementDay ?? other.StatementDay,
        };
    }

    /// <summary>One file may have the bank's words for it, and the other the payer's.</summary>
    private static string? JoinTexts(string? text, string? other)
    {
        if (other is null || text?.Contains(other, StringComparison.Ordinal) == true)
        {
            return text;
        }

        return text is null || other.Contains(text, StringComparison.Ordinal) ? other : $"{text} | {other}";
    }
}
