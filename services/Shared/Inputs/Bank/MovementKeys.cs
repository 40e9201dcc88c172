using System.Security.Cryptography;
using System.Text;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>
/// The keys of one file's movements. Nothing of the file's own identity goes into a key, so any file that shows a
/// movement gives it the same one.
/// </summary>
internal sealed class MovementKeys
{
    private readonly Dictionary<(string? Statement, string Key), int> _seen = [];

    /// <summary>
    /// Without a reference of its own, a movement is known by its entry's and by what it says. Equal ones are numbered
    /// in their order: within the statement if they have a reference, since then another statement can only be
    /// repeating them, and else within the file.
    /// </summary>
    public string Of(BankTransaction transaction, LocalDate day, Element entry, Element statement)
    {
        var account = statement.TextAt("Acct", "Id", "IBAN") ?? statement.TextAt("Acct", "Id", "Othr", "Id");
        var reference = transaction.Reference ?? entry.ReferenceAt("AcctSvcrRef");
        var said = transaction.Reference is null
            ? $"{transaction.EndToEndId}\n{transaction.Batch}\n{transaction.PayerIban}\n{transaction.Remittance}"
            : "";
        var digest = SHA256.HashData(
            Encoding.UTF8.GetBytes($"{account}\n{transaction.IsCredit}\n{transaction.Amount}\n{said}")
        );
        var key = $"{day.Iso()}/{reference ?? "-"}/{Convert.ToHexStringLower(digest.AsSpan(0, 8))}";
        var scope = (reference is null ? null : $"{statement.Line}/{statement.TextAt("Id")}", key);
        var number = _seen[scope] = _seen.GetValueOrDefault(scope) + 1;
        return number == 1 ? key : $"{key}/{number}";
    }
}
