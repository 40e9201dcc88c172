using System.Globalization;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>The account, number, period and booked balances of a <c>Stmt</c>.</summary>
internal static class XmlStatementHeading
{
    /// <returns>Null if the account is not in EUR.</returns>
    public static StatementHeading? Read(Element statement, string series)
    {
        var isForeign =
            statement.TextAt("Acct", "Ccy") is not (null or "EUR")
            || statement.ChildrenNamed("Bal").Any(balance => balance.At("Amt").IsForeignCurrency());
        if (isForeign)
        {
            return null;
        }

        var number = statement.TextAt("ElctrncSeqNb") ?? statement.TextAt("LglSeqNb");
        var page = statement.TextAt("StmtPgntn", "PgNb");
        return new StatementHeading(statement.Line, series, TransactionFields.ReadAccount(statement))
        {
            Number = long.TryParse(number, NumberStyles.None, null, out var whole) ? whole : null,
            Page = int.TryParse(page, NumberStyles.None, null, out var pageNumber) ? pageNumber : 1,
            From = statement.At("FrToDt", "FrDtTm").Value?.ToIsoDay(),
            To = statement.At("FrToDt", "ToDtTm").Value?.ToIsoDay(),
            Opening = ReadBalance(statement, "OPBD") ?? ReadBalance(statement, "PRCD"),
            Closing = ReadBalance(statement, "CLBD"),
        };
    }

    /// <summary>
    /// A periodic statement may have a pair for each day: it opens with the first, and closes with the last.
    /// </summary>
    private static Balance? ReadBalance(Element statement, string type)
    {
        var balances = statement
            .ChildrenNamed("Bal")
            .Where(balance => balance.TextAt("Tp", "CdOrPrtry", "Cd") == type)
            .Select(ToBalance)
            .OrderBy(balance => balance.Day);
        return type == "CLBD" ? balances.LastOrDefault() : balances.FirstOrDefault();
    }

    private static Balance ToBalance(Element balance)
    {
        var amount = balance.At("Amt").ToEuros() ?? throw new RefusalException("Amt is missing", balance.Line);
        var isCredit = balance.Required("CdtDbtInd").ToOneOf("CRDT", "DBIT") == "CRDT";
        return new Balance(balance.RequiredChild("Dt").ToDayOrTime(), isCredit ? amount : -amount);
    }
}
