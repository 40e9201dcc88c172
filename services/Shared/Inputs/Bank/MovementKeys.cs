using System.Security.Cryptography;
using System.Text;

namespace Billing.Inputs.Bank;

/// <summary>
/// The keys of one file's movements. Nothing of the file's own identity goes into a key, so any file that shows a
/// movement gives it the same one. Keys are stored, so how they are made must never change.
/// </summary>
internal sealed class MovementKeys
{
    private const int DigestBytes = 8;

    private readonly Dictionary<(string? Scope, string Key), int> _timesSeen = [];

    /// <summary>
    /// Each attempt at a debit has its own EndToEndId and fails at most once, so its return has this key through any
    /// channel.
    /// </summary>
    public static string ForReturnedDebit(string endToEndId) => $"return/{endToEndId}";

    public static string ForRejectedBatch(string batchId) => $"rejected/{batchId}";

    /// <summary>The key of the file's next movement: its day, its or its entry's reference, and a digest.</summary>
    public string Assign(BankTransaction transaction, EntryPlace place)
    {
        var reference = transaction.Reference ?? place.Reference;
        var key = $"{place.Day.Iso()}/{reference ?? "-"}/{ComputeDigest(transaction, place.Account)}";

        // Equal movements are numbered in their order. Those with a reference are counted within their statement,
        // since another statement can only be repeating them. The others are counted within the file.
        var scope = reference is null ? null : place.Statement;
        var number = _timesSeen.GetValueOrDefault((scope, key)) + 1;
        _timesSeen[(scope, key)] = number;
        return number == 1 ? key : $"{key}/{number}";
    }

    /// <summary>Without a reference of its own, a movement is also known by what it says.</summary>
    private static string ComputeDigest(BankTransaction transaction, string? account)
    {
        var details = transaction.Reference is null
            ? $"{transaction.EndToEndId}\n{transaction.Batch}\n{transaction.PayerIban}\n{transaction.Remittance}"
            : "";
        var text = $"{account}\n{transaction.IsCredit}\n{transaction.Amount}\n{details}";
        var digest = SHA256.HashData(Encoding.UTF8.GetBytes(text));
        return Convert.ToHexStringLower(digest.AsSpan(0, DigestBytes));
    }
}
