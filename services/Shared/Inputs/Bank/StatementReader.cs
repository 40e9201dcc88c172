using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>
/// camt.053 and camt.054. An entry counts only once it has ended, so a file that breaks off gives no half batch.
/// </summary>
internal sealed class StatementReader(ReadContext context, XmlParts xml)
{
    private const string StatementTag = "Stmt";
    private const string NotificationTag = "Ntfctn";
    private const string EntryTag = "Ntry";
    private const string EntryDetailsTag = "NtryDtls";
    private const string BatchTag = "Btch";
    private const string TransactionTag = "TxDtls";

    private readonly List<Row<BankMovement>> _movements = [];
    private readonly MovementKeys _keys = new();
    private readonly SortedDictionary<string, SkippedEntries> _skippedByReason = new(StringComparer.Ordinal);
    private StatementEntry _openEntry = new();

    public static FileContent Read(ReadContext context)
    {
        using var xml = new XmlParts(
            context.File.Content,
            StatementTag,
            NotificationTag,
            EntryTag,
            EntryDetailsTag,
            BatchTag,
            TransactionTag
        );
        return new StatementReader(context, xml).ReadMovements();
    }

    private static string? FindReasonToSkip(Element entry)
    {
        var status = entry.At("Sts").ToCode() ?? entry.TextAt("Sts");
        if (status is not (null or "BOOK"))
        {
            return "not booked";
        }

        return entry.At("Amt").IsForeignCurrency() ? "not in EUR" : null;
    }

    /// <summary>The status is a code inside <c>Sts</c>, or else the text of <c>Sts</c> itself.</summary>
    private static void RequireStatus(Element entry)
    {
        if (entry.At("Sts").ToCode() is null)
        {
            _ = entry.Required("Sts");
        }
    }

    private static LocalDate ReadBookingDay(Element entry)
    {
        var date = entry.FindChild("BookgDt")
            ?? entry.FindChild("ValDt")
            ?? throw new RefusalException("BookgDt is missing");
        var field = date.Optional("DtTm") ?? date.Required("Dt");
        return field.ToIsoDay();
    }

    private BankContent ReadMovements()
    {
        foreach (var part in xml.ReadParts())
        {
            context.ReadOrSetAside(part.Line, () => ReadPart(part));
        }

        context.ReportBreak(xml.Break);
        foreach (var (reason, skipped) in _skippedByReason)
        {
            context.Note(
                $"entries that are {reason} were left out: {skipped.Count:N0}, the first on line {skipped.FirstLine}"
            );
        }

        return new BankContent(_movements);
    }

    private void ReadPart(Element part)
    {
        switch (part.Name)
        {
            case BatchTag:
                _openEntry.AddBatch(part);
                break;
            case TransactionTag when !IsInSkippedEntry():
                _openEntry.AddDetail(part);
                break;
            case EntryTag:
                EndEntry(part);
                break;
        }
    }

    private bool IsInSkippedEntry() => xml.FindEnclosing(EntryTag) is { } entry && FindReasonToSkip(entry) is not null;

    private void EndEntry(Element element)
    {
        // The next entry starts afresh, even if this one is refused.
        var entry = _openEntry;
        _openEntry = new StatementEntry();

        if (FindReasonToSkip(element) is { } reason)
        {
            var skipped = _skippedByReason.GetValueOrDefault(reason, new SkippedEntries(Count: 0, element.Line));
            _skippedByReason[reason] = skipped with { Count = skipped.Count + 1 };
            return;
        }

        RequireStatus(element);
        var day = ReadBookingDay(element);
        var statement = xml.FindEnclosing(StatementTag) ?? xml.FindEnclosing(NotificationTag) ?? Element.None;
        foreach (var transaction in entry.ToTransactions(element))
        {
            var key = transaction.ReturnedDebitId is { } endToEndId
                ? MovementKeys.ForReturnedDebit(endToEndId)
                : _keys.Assign(transaction, day, element, statement);
            var booking = transaction.ToBooking(element, statement);
            _movements.Add(new(transaction.Line, transaction.ToMovement(key, day) with { Booking = booking }));
        }
    }

    private readonly record struct SkippedEntries(int Count, int FirstLine);
}
