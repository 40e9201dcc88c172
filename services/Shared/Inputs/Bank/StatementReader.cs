using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>
/// camt.053 and camt.054. An entry counts only once it has ended, so a file that breaks off gives no half batch.
/// </summary>
internal sealed class StatementReader(ReadContext intake, XmlParts xml)
{
    private readonly List<Row<BankMovement>> _movements = [];
    private readonly MovementKeys _keys = new();
    private readonly SortedDictionary<string, (int Count, int FirstLine)> _skipped = new(StringComparer.Ordinal);
    private StatementEntry _entry = new();

    public static FileContent Read(ReadContext intake)
    {
        using var xml = new XmlParts(intake.File.Content, "Stmt", "Ntfctn", "Ntry", "NtryDtls", "Btch", "TxDtls");
        return new StatementReader(intake, xml).Read();
    }

    private static string? WhySkipped(Element entry) =>
        (entry.At("Sts").Code() ?? entry.TextAt("Sts")) is not (null or "BOOK") ? "not booked"
        : entry.At("Amt").IsForeign() ? "not in EUR"
        : null;

    private BankContent Read()
    {
        foreach (var part in xml.Read())
        {
            intake.Try(part.Line, () => Take(part));
        }

        intake.EndsAt(xml.Break);
        foreach (var (why, (count, line)) in _skipped)
        {
            intake.Note($"entries that are {why} were left out: {count:N0}, the first on line {line}");
        }

        return new BankContent(_movements);
    }

    private void Take(Element part)
    {
        switch (part.Name)
        {
            case "Btch":
                _entry.AddBatch(part);
                break;
            case "TxDtls" when WhySkipped(xml.Around("Ntry")) is null:
                _entry.AddDetail(part);
                break;
            case "Ntry":
                (var ended, _entry) = (_entry, new StatementEntry());
                Book(part, ended);
                break;
        }
    }

    private void Book(Element element, StatementEntry entry)
    {
        if (WhySkipped(element) is { } why)
        {
            var (count, first) = _skipped.GetValueOrDefault(why, (0, element.Line));
            _skipped[why] = (count + 1, first);
            return;
        }

        _ = element.At("Sts").Code() ?? element.Required("Sts").Text;
        var date = element.Child("BookgDt")
            ?? element.Child("ValDt")
            ?? throw new RefusalException("BookgDt is missing");
        var day = (date.Optional("DtTm") ?? date.Required("Dt")).IsoDay();
        var statement = xml.Around("Stmt") is { Name: not "" } found ? found : xml.Around("Ntfctn");
        _movements.AddRange(
            entry
                .Transactions(element)
                .Select(each => new Row<BankMovement>(each.Line, Movement(each, day, element, statement)))
        );
    }

    /// <summary>Money that comes in is a credit, even if it undoes a payment that went out.</summary>
    private BankMovement Movement(BankTransaction transaction, LocalDate day, Element entry, Element statement)
    {
        var isReturn = transaction is { IsCredit: false, Undoes: true };
        var key =
            isReturn && transaction is { IsTransfer: false, EndToEndId: { } id }
                ? TransactionFields.ReturnKey(id)
                : _keys.Of(transaction, day, entry, statement);
        var kind =
            isReturn ? MovementKind.Return
            : transaction.IsCredit is true ? MovementKind.Credit
            : MovementKind.Debit;
        return new BankMovement(key, kind, day, isReturn ? transaction.WithoutFee() : transaction.Amount)
        {
            EndToEndId = transaction.EndToEndId,
            Batch = transaction.Batch,
            Remittance = transaction.Remittance,
            PayerName = transaction.PayerName,
            PayerIban = transaction.PayerIban,
            Reason = transaction.Reason,
            Fee = isReturn ? transaction.Fee : null,
        };
    }
}
