using Billing.Inputs;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Matching;
using Billing.Platform.Storage;
using static Billing.Invoicing.Receivables.BankMovements.Sighting;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>
/// The texts under which movements are indexed, so that an arrival finds the few that concern it and reads no other.
/// They are stored, so a change to one needs a migration.
/// </summary>
internal static class MovementHandles
{
    /// <summary>What waits under this may be for a bill that is not issued yet.</summary>
    public const string AwaitsNewBills = "wait/bills";

    /// <summary>The most by which a movement's value day and its booking day are taken to differ.</summary>
    public const int MostDaysBetweenSightings = 3;

    /// <summary>All that the movement is to be found by.</summary>
    public static IEnumerable<string> ListAll(Movement movement) =>
        movement.Retriable ? [.. ListOwn(movement), .. ListAwaited(movement)] : ListOwn(movement);

    /// <summary>Those by which another sighting of it, or its reversal, finds it.</summary>
    public static IEnumerable<string> ListOwn(Movement movement)
    {
        if (!movement.IsBooked)
        {
            return [];
        }

        var alike = ForAlike(movement.References.Count > 0 ? "alike" : "bare", movement.On, DigestOf(movement));
        List<string> handles = [.. ForOriginals(movement), alike];
        if (MovementClues.Read(movement) is { NamesAPrintedNumber: false, Debits.Count: 0 })
        {
            handles.Add(ForUnnamed(movement.Format, movement.On, movement));
        }

        if (movement.Reported.Booking is { EntryReference: { } reference, EntryAmount: { } amount })
        {
            handles.Add(ForPartsOf(reference, amount));
        }

        return handles;
    }

    /// <summary>Those of all the movements that deciding on this one may look at.</summary>
    public static IEnumerable<string> ListSought(Movement movement) =>
        [
            .. movement.IsReversal ? ForOriginals(movement) : ForReferences(movement),
            .. ForWholeEntry(movement),
            .. ForParts(movement),
            .. movement.WasExamined ? [] : ForLookAlikes(movement).Concat(ForOverlaps(movement)),
        ];

    public static IEnumerable<string> ForReferences(Movement movement) =>
        movement.References.Select(reference => ForReference(reference, movement.Amount + movement.BookedFee));

    /// <summary>
    /// What a reversal shares with the movement that it undoes: the amount, and a reference or a bill.
    /// </summary>
    public static IEnumerable<string> ForOriginals(Movement movement)
    {
        var clues = MovementClues.Read(movement);
        var amount = FormatAmount(movement.Amount);
        List<string> handles = [.. ForReferences(movement)];
        if (clues.Debits.Count == 0)
        {
            handles.AddRange(clues.BillsWithYear.Select(id => ForBill(id, movement.Amount)));
            if (movement.Reported.EndToEndId is { } payersId)
            {
                handles.Add($"id/{payersId}/{amount}");
            }
        }

        return handles;
    }

    /// <summary>For one part of an entry: that entry, where another file shows it as one sum.</summary>
    public static IEnumerable<string> ForWholeEntry(Movement movement) =>
        movement.Reported.Booking is { EntryReference: { } reference, EntryAmount: { } amount }
            ? [ForReference($"{reference}#1", Math.Abs(amount))]
            : [];

    /// <summary>For a whole entry: its parts, where another file lists them.</summary>
    public static IEnumerable<string> ForParts(Movement movement) =>
        movement.Reported.Booking is { EntryReference: { } reference, EntryAmount: null } booking
            ? [ForPartsOf(reference, movement.Signed(booking.Amount))]
            : [];

    /// <summary>Those of about its day with its amount and text, where one of the two has no reference.</summary>
    public static IEnumerable<string> ForLookAlikes(Movement movement)
    {
        string[] kinds = movement.References.Count > 0 ? ["bare"] : ["bare", "alike"];
        var digest = DigestOf(movement);
        return from day in ListNearDays(movement) from kind in kinds select ForAlike(kind, day, digest);
    }

    /// <summary>
    /// Those of its amount that may be worded otherwise: for the same bill, or of its day if they name none.
    /// </summary>
    public static IEnumerable<string> ForOverlaps(Movement movement)
    {
        var clues = MovementClues.Read(movement);
        if (clues.Debits.Count > 0)
        {
            return [];
        }

        if (clues.NamesAPrintedNumber)
        {
            return clues.PrintedBills.Select(id => ForBill(id, movement.Amount));
        }

        // A day may have thousands of one amount, so its own format is searched only where no reference tells.
        var searchesOwnFormat = movement.References.Count == 0 && movement.Format != BankFormat.Xml;
        var formats = Enum.GetValues<BankFormat>().Where(format => format != movement.Format || searchesOwnFormat);
        var ofItsDay = formats.Select(format => ForUnnamed(format, movement.On, movement));

        // A table may give another day than a file that has references.
        var ofNearDays =
            from format in Enum.GetValues<BankFormat>()
            where (format == BankFormat.Table) != (movement.Format == BankFormat.Table)
            from day in ListNearDays(movement)
            select ForUnnamed(format, day, movement);
        return ofItsDay.Union(ofNearDays);
    }

    /// <summary>What may wait for this movement, as it now stands.</summary>
    public static IEnumerable<string> ListSatisfied(Movement movement)
    {
        List<string> handles = [AwaitsOriginal(movement.Signed(movement.Amount))];
        var debits = movement.Standing.Where(allocation => allocation.Kind == AllocationKind.Debit);
        handles.AddRange(debits.Select(allocation => AwaitsDebit(allocation.Target)));

        var payments = movement.Standing.Where(allocation => allocation.Kind == AllocationKind.Payment).ToList();
        if (payments.Count > 0)
        {
            handles.AddRange(MovementClues.Read(movement).BillsWithYear.Select(AwaitsBill));
            handles.AddRange(payments.Select(allocation => AwaitsRefund(allocation.Target)));
        }

        return handles;
    }

    /// <summary>What may wait for the returns of a debit file.</summary>
    public static IEnumerable<string> ListSatisfied(DebitFile file) =>
        file.Returns.Count == 0 ? [] : [AwaitsFile(file.Id), .. file.ListNetSums().Select(AwaitsSum)];

    private static List<string> ListAwaited(Movement movement)
    {
        var clues = MovementClues.Read(movement);
        List<string> handles =
        [
            .. clues.BillsWithYear.Select(AwaitsBill),
            .. clues.Debits.Select(AwaitsDebit),
            .. clues.Refunds.Select(AwaitsRefund),
        ];
        if (clues.File is { } fileId)
        {
            handles.Add(AwaitsFile(fileId));
        }

        if (clues.MayBeFileSum)
        {
            handles.Add(AwaitsSum(movement.Amount));
        }

        if (movement.IsReversal)
        {
            handles.Add(AwaitsOriginal(-movement.Signed(movement.Amount)));
        }

        if (movement.Status == MovementStatus.Waiting && (clues.Pods.Count > 0 || clues.NamesAPrintedNumber))
        {
            handles.Add(AwaitsNewBills);
        }

        return handles;
    }

    private static IEnumerable<LocalDate> ListNearDays(Movement movement) =>
        Enumerable.Range(-MostDaysBetweenSightings, (2 * MostDaysBetweenSightings) + 1).Select(movement.On.PlusDays);

    private static string ForReference(string reference, decimal amount) => $"ref/{reference}/{FormatAmount(amount)}";

    private static string ForBill(string id, decimal amount) => $"bill/{id}/{FormatAmount(amount)}";

    private static string ForUnnamed(BankFormat format, LocalDate day, Movement movement)
    {
        var booked = movement.Signed(movement.Amount + movement.BookedFee);
        return $"unnamed/{format.Word()}/{day.Iso()}/{FormatAmount(booked)}";
    }

    private static string ForPartsOf(string reference, decimal amount) => $"part/{reference}/{FormatAmount(amount)}";

    private static string ForAlike(string kind, LocalDate day, string digest) => $"{kind}/{day.Iso()}/{digest}";

    private static string DigestOf(Movement movement)
    {
        var text = string.Concat((movement.Reported.Remittance ?? "").Where(char.IsLetterOrDigit)).ToUpperInvariant();
        return Fingerprint.Compute($"{FormatAmount(movement.Signed(movement.Amount))} {text}");
    }

    private static string AwaitsBill(string id) => $"wait/bill/{id}";

    private static string AwaitsDebit(string endToEndId) => $"wait/debit/{endToEndId}";

    private static string AwaitsRefund(string id) => $"wait/refund/{id}";

    private static string AwaitsFile(string id) => $"wait/file/{id}";

    private static string AwaitsSum(decimal amount) => $"wait/sum/{FormatAmount(amount)}";

    private static string AwaitsOriginal(decimal amount) => $"wait/original/{FormatAmount(amount)}";
}
