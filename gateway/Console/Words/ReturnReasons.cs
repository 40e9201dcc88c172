namespace Billing.Gateway.Console.Words;

/// <summary>The commonest ISO codes of a returned direct debit.</summary>
internal static class ReturnReasons
{
    public static string Describe(string? code, Language language) =>
        code switch
        {
            null => language.T("no reason given", "nessun motivo indicato"),
            "AC01" => language.T("AC01, wrong account", "AC01, conto errato"),
            "AC04" => language.T("AC04, account closed", "AC04, conto chiuso"),
            "AC06" => language.T("AC06, account blocked", "AC06, conto bloccato"),
            "AM04" => language.T("AM04, insufficient funds", "AM04, fondi insufficienti"),
            "MD01" => language.T("MD01, no mandate", "MD01, mandato assente"),
            "MD06" => language.T("MD06, refund asked by the debtor", "MD06, rimborso chiesto dal debitore"),
            "MS02" => language.T("MS02, refused by the debtor", "MS02, rifiutato dal debitore"),
            _ => code,
        };
}
