using System.Text.RegularExpressions;

namespace Billing.Inputs.Bank;

/// <summary>
/// Tells a bank's files apart. Every ISO 20022 message has the root <c>Document</c>, and CBI's may come in an envelope,
/// so it is the message inside that says which it is.
/// </summary>
internal static partial class BankFile
{
    public const string CbiDailyTag = "CBIDlyStmtReqLogMsg";
    public const string CbiPeriodicTag = "CBIPrdcStmtReqLogMsg";

    private const string Statements =
        $"BkToCstmrStmt|BkToCstmrDbtCdtNtfctn|BkToCstmrAcctRpt|{CbiDailyTag}|{CbiPeriodicTag}|CBIIdyStmtReqLogMsg";

    private const string StatusReports = "CstmrPmtStsRpt|CBISDDStsRptLogMsg|CBISDDTechValStsLogMsg|CBIBdySDDTechValSts";

    /// <returns>Null if the text starts no statement and no status report.</returns>
    public static Func<ReadContext, FileContent>? FindReader(string root, string start)
    {
        var isBanksRoot = root == "Document" || root.StartsWith("CBI", StringComparison.Ordinal);
        if (!isBanksRoot)
        {
            return null;
        }

        var message = MessageTag().Match(start);
        if (!message.Success)
        {
            return null;
        }

        return message.Groups["statement"].Success ? StatementReader.Read : StatusReportReader.Read;
    }

    [GeneratedRegex($@"<(?:[\w.-]+:)?(?:(?<statement>{Statements})|{StatusReports})[\s>]")]
    private static partial Regex MessageTag();
}
