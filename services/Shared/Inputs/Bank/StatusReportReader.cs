using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>
/// pain.002, and CBI's status report and technical validation. Only rejections are movements. A rejected batch or
/// message is one only if it lists nothing: banks also mark the whole as rejected when they report a few of its debits.
/// But a file that fails its technical validation never reaches the bank, whatever faults are listed.
/// </summary>
internal sealed class StatusReportReader(ReadContext context, XmlParts xml)
{
    private const string IsoReportTag = "CstmrPmtStsRpt";
    private const string CbiReportTag = "CBISDDStsRptLogMsg";
    private const string ValidationTag = "CBISDDTechValStsLogMsg";
    private const string TransmissionTag = "OrgnlPhyMsgInfAndSts";
    private const string MessageTag = "OrgnlGrpInfAndSts";
    private const string BatchTag = "OrgnlPmtInfAndSts";
    private const string TransactionTag = "TxInfAndSts";

    private const string Rejected = "RJCT";
    private const string PartlyAccepted = "PART";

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
        PartlyAccepted,
        "PATC",
        "PDNG",
        "RCVD",
    ];

    private readonly List<Row<BankMovement>> _movements = [];
    private int _transactionsInBatch;
    private int _batchesInReport;
    private int _notRejected;

    public static FileContent Read(ReadContext context)
    {
        using var xml = new XmlParts(
            context.File.Content,
            IsoReportTag,
            CbiReportTag,
            ValidationTag,
            TransmissionTag,
            BatchTag,
            TransactionTag
        );
        return new StatusReportReader(context, xml).ReadMovements();
    }

    private static string? ReadStatus(Element element, string name) => element.Optional(name)?.ToOneOf(Statuses);

    /// <summary>Without a status of its own, a batch has its message's.</summary>
    private static string? ReadBatchStatus(Element batch, Element report) =>
        ReadStatus(batch, "PmtInfSts") ?? ReadStatus(report.At(MessageTag), "GrpSts");

    /// <summary>Whether the status leaves it open which debits were rejected.</summary>
    private static bool IsInconclusive(string? status) => status is null or PartlyAccepted;

    private static string? ReadReason(Element element)
    {
        var codes = element
            .ChildrenNamed("StsRsnInf")
            .Select(reason => reason.At("Rsn").ToCode() ?? reason.At("StsRsn").ToCode());
        return codes.FirstOrDefault(code => code is not null);
    }

    private static bool FailedValidation(Element report) =>
        report.Name == ValidationTag && ReadStatus(report.At(MessageTag), "GrpSts") == Rejected;

    private static LocalDate ReadDay(Element report) => report.At("GrpHdr").Required("CreDtTm").ToIsoDay();

    private static BankMovement ReadRejectedDebit(Element transaction, Element batch, Element report)
    {
        var endToEndId = transaction.ReferenceAt("OrgnlEndToEndId")
            ?? throw new RefusalException("OrgnlEndToEndId is missing");
        var original = transaction.At("OrgnlTxRef");
        var amount = original.At("Amt", "InstdAmt").ToEuros()
            ?? original.At("Amt").ToEuros()
            ?? original.At("IntrBkSttlmAmt").ToEuros();
        return new BankMovement(MovementKeys.ForReturnedDebit(endToEndId), MovementKind.Return, ReadDay(report), amount)
        {
            EndToEndId = endToEndId,
            Remittance = TransactionFields.ReadRemittance(original),
            PayerName = TransactionFields.ReadPayerName(original),
            PayerIban = TransactionFields.ReadPayerIban(original),
            Reason = ReadReason(transaction) ?? ReadReason(batch) ?? ReadReason(report.At(MessageTag)),
            Fee = TransactionFields.SumCharges(transaction.ChildrenNamed("ChrgsInf")),
        };
    }

    private BankContent ReadMovements()
    {
        foreach (var part in xml.ReadParts())
        {
            context.ReadOrSetAside(part.Line, () => ReadPart(part));
        }

        context.ReportBreak(xml.Break);
        if (_notRejected > 0)
        {
            context.Note($"statuses that reject nothing give no movement: {_notRejected:N0}");
        }

        return new BankContent(_movements);
    }

    private void ReadPart(Element part)
    {
        var report = xml.FindEnclosing(IsoReportTag)
            ?? xml.FindEnclosing(CbiReportTag)
            ?? xml.FindEnclosing(ValidationTag)
            ?? part;
        switch (part.Name)
        {
            case TransmissionTag when part.TextAt("Sts") is "KO" or Rejected:
                throw new RefusalException(
                    "the bank refused the whole transmission, and does not name its debit files"
                );
            case TransactionTag or BatchTag when FailedValidation(report):
                break;
            case TransactionTag:
                ReadTransaction(part, report);
                break;
            case BatchTag:
                EndBatch(part, report);
                break;
            case IsoReportTag or CbiReportTag or ValidationTag:
                EndReport(report);
                break;
        }
    }

    /// <summary>
    /// Without a status of its own it has its batch's. Where that is inconclusive, a reason marks it as rejected.
    /// </summary>
    private void ReadTransaction(Element transaction, Element report)
    {
        _transactionsInBatch++;
        var batch = xml.FindEnclosing(BatchTag) ?? Element.None;
        var status = ReadStatus(transaction, "TxSts") ?? ReadBatchStatus(batch, report);
        var isRejected = status == Rejected || (IsInconclusive(status) && ReadReason(transaction) is not null);
        if (isRejected)
        {
            _movements.Add(new(transaction.Line, ReadRejectedDebit(transaction, batch, report)));
            return;
        }

        if (status is null)
        {
            throw new RefusalException("TxSts is missing");
        }

        _notRejected++;
    }

    private void EndBatch(Element batch, Element report)
    {
        var listsTransactions = _transactionsInBatch > 0;
        _transactionsInBatch = 0;
        _batchesInReport++;

        var status = ReadBatchStatus(batch, report);
        if (!listsTransactions)
        {
            ReadAsWhole(batch, "OrgnlPmtInfId", status, report);
        }
    }

    private void EndReport(Element report)
    {
        var listsBatches = _batchesInReport > 0;
        _batchesInReport = 0;

        var message = report.RequiredChild(MessageTag);
        var status = ReadStatus(message, "GrpSts");
        if (!listsBatches)
        {
            ReadAsWhole(message, "OrgnlMsgId", status, report);
        }
    }

    /// <summary>A batch or a message that lists nothing, so that its status is that of all its debits.</summary>
    private void ReadAsWhole(Element whole, string idName, string? status, Element report)
    {
        if (IsInconclusive(status))
        {
            throw new RefusalException($"{whole.Name} does not say what was accepted or rejected");
        }

        if (status != Rejected)
        {
            _notRejected++;
            return;
        }

        var id = whole.ReferenceAt(idName) ?? throw new RefusalException($"{idName} is missing");
        var day = ReadDay(report);
        var amount = whole.At("OrgnlCtrlSum").ToEuros();
        var rejection = new BankMovement(MovementKeys.ForRejectedBatch(id), MovementKind.Return, day, amount)
        {
            Batch = id,
            Reason = ReadReason(whole) ?? ReadReason(report.At(MessageTag)),
        };
        _movements.Add(new(whole.Line, rejection));
    }
}
