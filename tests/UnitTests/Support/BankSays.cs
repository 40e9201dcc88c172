using Billing.Inputs;
using Billing.Invoicing.Receivables.DirectDebits;

namespace Billing.UnitTests.Support;

/// <summary>Made-up movements, keyed as the readers key them.</summary>
internal static class BankSays
{
    /// <param name="reference">The entry's. Null for a bank that gives none.</param>
    public static BankMovement In(decimal amount, string? text, string? reference, string day = "2026-10-08") =>
        Booked(MovementKind.Credit, amount, text, reference, Day(day));

    public static BankMovement Out(decimal amount, string? text, string? reference, string day = "2026-10-08") =>
        Booked(MovementKind.Debit, amount, text, reference, Day(day));

    public static BankMovement Collected(string debit, decimal amount, string day = "2026-10-22") =>
        In(amount, null, $"C {debit} {day}", day) with
        {
            EndToEndId = debit,
        };

    public static BankMovement Credited(DebitFile file, decimal amount) =>
        In(amount, null, $"C {file.Id}", file.Day.Iso()) with
        {
            Batch = DebitCollection.BatchId(file.Id, file.Day),
        };

    public static BankMovement Returned(
        string debit,
        decimal amount,
        string day = "2026-10-26",
        string reason = "AM04"
    ) =>
        Out(amount, null, $"R {debit} {day}", day).AsReversal() with
        {
            Key = $"return/{debit}",
            EndToEndId = debit,
            Reason = reason,
        };

    /// <summary>From a status report.</summary>
    public static BankMovement Rejected(string debit, string day = "2026-10-21", string reason = "AM04") =>
        new($"return/{debit}", MovementKind.Return, Day(day), null) { EndToEndId = debit, Reason = reason };

    /// <summary>From a status report.</summary>
    public static BankMovement Refused(DebitFile file, string reason) =>
        new($"rejected/{file.Id}", MovementKind.Return, file.Made, null) { Batch = file.Id, Reason = reason };

    public static BankMovement AsReversal(this BankMovement movement) =>
        movement with
        {
            Kind = movement.Kind == MovementKind.Credit ? MovementKind.Credit : MovementKind.Return,
            Booking = movement.Booking! with { IsReversal = true },
        };

    public static BankMovement From(this BankMovement movement, string payer) => movement with { PayerName = payer };

    private static BankMovement Booked(
        MovementKind kind,
        decimal amount,
        string? text,
        string? reference,
        LocalDate day
    ) =>
        new($"{day.Iso()}/{reference ?? text}/{kind} {amount}", kind, day, amount)
        {
            Remittance = text,
            Booking = new BankBooking(amount) { EntryReference = reference },
        };
}
