using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>
/// pain.002 and CBI's CBISDDStsRptLogMsg. Only rejections are movements. A rejected batch or message is one only if it
/// lists nothing: banks also mark the whole as rejected when they report a few of its debits.
/// </summary>
internal sealed class StatusReportReader(ReadContext intake, XmlParts xml)
{
    private const string Rejected = "RJCT";
    private const string Message = "OrgnlGrpInfAndSts";
    private const string Batch = "OrgnlPmtInfAndSts";

    private static readonly string[] Reports = ["CstmrPmtStsRpt", "CBISDDStsRptLogMsg"];
    private static readonly string[] Statuses =
    [
        Rejected,
        "ACCC",
        "ACCP",
        "ACFC",
        "ACIS",
        "ACPD",
        "ACSC",
        "ACSP",
        "ACTC",
        "ACWC",
        "ACWP",
        "PART",
        "PATC",
        "PDNG",
        "RCVD",
    ];

    private readonly List<Row<BankMovement>> _movements = [];
    private int _transactions;
    private int _batches;
    private int _notRejected;

    public static FileContent Read(ReadContext intake)
    {
        using var xml = new XmlParts(intake.File.Content, [.. Reports, Batch, "TxInfAndSts"]);
        return new StatusReportReader(intake, xml).Read();
    }

    private static string? StatusOf(Element element, string name) => element.Optional(name)?.OneOf(Statuses);

    private static string? ReasonOf(Element element) =>
        element.All("StsRsnInf").Select(reason => reason.At("Rsn").Code()).FirstOrDefault(code => code is not null);

    private static LocalDate DayOf(Element report) => report.At("GrpHdr").Required("CreDtTm").IsoDay();

    private BankContent Read()
    {
        foreach (var part in xml.Read())
        {
            intake.Try(part.Line, () => Take(part));
        }

        intake.EndsAt(xml.Break);
        if (_notRejected > 0)
        {
            intake.Note($"statuses that reject nothing give no movement: {_notRejected:N0}");
        }

        return new BankContent(_movements);
    }

    private void Take(Element part)
    {
        var report = Reports.Select(xml.Around).FirstOrDefault(element => element.Name != "") ?? part;
        if (part.Name == "TxInfAndSts")
        {
            _transactions++;
            TakeTransaction(part, xml.Around(Batch), report);
        }
        else if (part.Name == Batch)
        {
            (var listed, _transactions, _batches) = (_transactions, 0, _batches + 1);
            TakeWhole(
                part,
                "OrgnlPmtInfId",
                StatusOf(part, "PmtInfSts") ?? StatusOf(report.At(Message), "GrpSts"),
                listed,
                report
            );
        }
        else
        {
            (var listed, _batches) = (_batches, 0);
            var message = report.Child(Message) ?? throw new RefusalException($"{Message} is missing");
            TakeWhole(message, "OrgnlMsgId", StatusOf(message, "GrpSts"), listed, report);
        }
    }

    /// <summary>
    /// Without a status of its own it has its batch's or its message's. Where that is "partly accepted", a reason marks
    /// it as rejected.
    /// </summary>
    private void TakeTransaction(Element transaction, Element batch, Element report)
    {
        var status = StatusOf(transaction, "TxSts")
            ?? StatusOf(batch, "PmtInfSts")
            ?? StatusOf(report.At(Message), "GrpSts");
        if (status != Rejected && !(status is null or "PART" && ReasonOf(transaction) is not null))
        {
            _notRejected += status is null ? throw new RefusalException("TxSts is missing") : 1;
            return;
        }

        var (id, original) = (
            transaction.ReferenceAt("OrgnlEndToEndId") ?? throw new RefusalException("OrgnlEndToEndId is missing"),
            transaction.At("OrgnlTxRef")
        );
        var amount = original.At("Amt", "InstdAmt").Euros()
            ?? original.At("Amt").Euros()
            ?? original.At("IntrBkSttlmAmt").Euros();
        _movements.Add(
            new Row<BankMovement>(
                transaction.Line,
                new BankMovement(TransactionFields.ReturnKey(id), MovementKind.Return, DayOf(report), amount)
                {
                    EndToEndId = id,
                    Remittance = TransactionFields.Remittance(original),
                    PayerName = TransactionFields.PayerName(original),
                    PayerIban = TransactionFields.PayerIban(original),
                    Reason = ReasonOf(transaction) ?? ReasonOf(batch) ?? ReasonOf(report.At(Message)),
                    Fee = TransactionFields.Fee(transaction.All("ChrgsInf")),
                }
            )
        );
    }

    private void TakeWhole(Element whole, string idName, string? status, int listed, Element report)
    {
        if (listed > 0)
        {
            return;
        }

        if (status != Rejected)
        {
            _notRejected += status is null or "PART"
                ? throw new RefusalException($"{whole.Name} does not say what was accepted or rejected")
                : 1;
            return;
        }

        var id = whole.ReferenceAt(idName) ?? throw new RefusalException($"{idName} is missing");
        _movements.Add(
            new Row<BankMovement>(
                whole.Line,
                new BankMovement($"rejected/{id}", MovementKind.Return, DayOf(report), whole.At("OrgnlCtrlSum").Euros())
                {
                    Batch = id,
                    Reason = ReasonOf(whole) ?? ReasonOf(report.At(Message)),
                }
            )
        );
    }
}
