using System.Text.RegularExpressions;

namespace Billing.Inputs.Bank;

/// <summary>
/// Every ISO 20022 message has the root <c>Document</c>, and CBI's may come in an envelope, so the message inside tells
/// which it is.
/// </summary>
internal static partial class BankFile
{
    /// <returns>Null if the text starts no statement and no status report.</returns>
    public static Func<ReadContext, FileContent>? ReaderOf(string root, string start) =>
        root != "Document" && !root.StartsWith("CBI", StringComparison.Ordinal) ? null
        : Message().Match(start) is not { Success: true } message ? null
        : message.Groups["statement"].Success ? StatementReader.Read
        : StatusReportReader.Read;

    [GeneratedRegex(
        @"<(?:[\w.-]+:)?(?:(?<statement>BkToCstmrStmt|BkToCstmrDbtCdtNtfctn)|CstmrPmtStsRpt|CBISDDStsRptLogMsg)[\s>]"
    )]
    private static partial Regex Message();
}
