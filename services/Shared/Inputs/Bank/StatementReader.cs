using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>
/// camt.052, camt.053 and camt.054, and CBI's statements, which are made from them. An entry counts only once it has
/// ended, so a file that breaks off gives no half batch.
/// </summary>
internal sealed class StatementReader(ReadContext context, XmlParts xml)
{
    private const string StatementTag = "Stmt";
    private const string NotificationTag = "Ntfctn";
    private const string IntradayTag = "Rpt";
    private const string EnvelopeTag = "CBIEnvelBkToCstmrStmtReqLogMsg";
    private const string EntryTag = "Ntry";
    private const string EntryDetailsTag = "NtryDtls";
    private const string BatchTag = "Btch";
    private const string TransactionTag = "TxDtls";

    private readonly BankRows _rows = new(context);
    private StatementEntry _openEntry = new(context.Options.BankCodes);

    public static FileContent Read(ReadContext context)
    {
        using var xml = new XmlParts(
            context.File.Content,
            StatementTag,
            NotificationTag,
            IntradayTag,
            EnvelopeTag,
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
            return BankRows.NotBooked;
        }

        return entry.At("Amt").IsForeignCurrency() ? BankRows.NotInEuros : null;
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
        return date.ToDayOrTime();
    }

    private BankContent ReadMovements()
    {
        foreach (var part in xml.ReadParts())
        {
            context.ReadOrSetAside(part.Line, () => ReadPart(part));
        }

        context.ReportBreak(xml.Break);
        return _rows.ToContent();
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
            case StatementTag or NotificationTag or IntradayTag:
                EndStatement(part);
                break;
        }
    }

    private bool IsInSkippedEntry() => xml.FindEnclosing(EntryTag) is { } entry && FindReasonToSkip(entry) is not null;

    private void EndEntry(Element element)
    {
        // The next entry starts afresh, even if this one is refused.
        var entry = _openEntry;
        _openEntry = new StatementEntry(context.Options.BankCodes);

        if (FindReasonToSkip(element) is { } reason)
        {
            _rows.Skip(reason, element.Line);
            return;
        }

        RequireStatus(element);
        var place = ReadPlace(element);
        foreach (var transaction in entry.ToTransactions(element))
        {
            _rows.Add(transaction, place);
        }
    }

    private EntryPlace ReadPlace(Element entry)
    {
        var report = xml.FindEnclosing(IntradayTag);
        var statement = xml.FindEnclosing(StatementTag) ?? xml.FindEnclosing(NotificationTag) ?? report ?? Element.None;
        return new EntryPlace(
            report is null ? BankFormat.Xml : BankFormat.Intraday,
            TransactionFields.ReadAccount(statement),
            $"{statement.Line}/{statement.TextAt("Id")}",
            ReadBookingDay(entry),
            entry.ReferenceAt("AcctSvcrRef")
        );
    }

    /// <summary>A notice and an intraday report show only part of a day, so they have no balances to check.</summary>
    private void EndStatement(Element statement)
    {
        context.ReadOrSetAside(statement.Line, () =>
        {
            if (statement.Name == StatementTag && XmlStatementHeading.Read(statement, FindSeries()) is { } heading)
            {
                _rows.EndStatement(heading);
            }
        });
        _rows.StartStatement();
    }

    private string FindSeries()
    {
        if (xml.FindEnclosing(BankFile.CbiDailyTag) is not null)
        {
            return "cbi-daily";
        }

        return xml.FindEnclosing(BankFile.CbiPeriodicTag) is null ? "camt.053" : "cbi-periodic";
    }
}
