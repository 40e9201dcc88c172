using System.Text.RegularExpressions;

namespace Billing.Invoicing.Receivables.Matching;

/// <summary>Finds our own ids in a text. <see cref="BillNumbers"/> finds what people write.</summary>
internal static partial class RemittanceText
{
    public static IEnumerable<string> FindPods(string text) =>
        PodCode().Matches(text).Select(match => match.Value.ToUpperInvariant()).Distinct();

    public static bool SpeaksOfReversal(string text) => text.Contains("STORNO", StringComparison.OrdinalIgnoreCase);

    public static bool SpeaksOfTransfer(string text) => text.Contains("BONIF", StringComparison.OrdinalIgnoreCase);

    public static IEnumerable<string> FindDebits(string text) =>
        EndToEndId().Matches(text).Select(match => match.Value).Distinct();

    /// <summary>A bank names a file by its MsgId, or by its batch's id, which starts with that.</summary>
    public static string? FindFile(string text) =>
        FileId().Match(text) is { Success: true } match ? match.Value.ToUpperInvariant() : null;

    /// <summary>The ids of transfer files, and the EndToEndIds of their transfers.</summary>
    public static IEnumerable<string> FindTransfers(string text) =>
        TransferId().Matches(text).Select(match => match.Value.ToUpperInvariant()).Distinct();

    /// <summary>The refund of what was paid over has the id of that payment.</summary>
    public static IEnumerable<string> FindRefunds(string text) =>
        PaymentId().Matches(text).Select(match => match.Value.ToLowerInvariant()).Distinct();

    public static bool SpeaksOfRefund(string text) => RefundWord().IsMatch(text);

    [GeneratedRegex("IT[0-9]{3}E[0-9A-Z]{8}", RegexOptions.IgnoreCase)]
    private static partial Regex PodCode();

    [GeneratedRegex("(?<![0-9])20[0-9]{2}-[0-9]{9}-[0-9]{1,3}(?![0-9])")]
    private static partial Regex EndToEndId();

    [GeneratedRegex("DD-[0-9]{8}-[0-9]{6}", RegexOptions.IgnoreCase)]
    private static partial Regex FileId();

    [GeneratedRegex("TR-[0-9]{8}-[0-9]{6}(-[0-9]{1,3}(?![0-9]))?", RegexOptions.IgnoreCase)]
    private static partial Regex TransferId();

    [GeneratedRegex("rimbors|restitu|eccedenz|refund", RegexOptions.IgnoreCase)]
    private static partial Regex RefundWord();

    // A bank's own long numbers have no letters.
    [GeneratedRegex(@"\b(?![0-9]{20})[0-9a-f]{20}(-[0-9]{1,3})?\b", RegexOptions.IgnoreCase)]
    private static partial Regex PaymentId();
}
