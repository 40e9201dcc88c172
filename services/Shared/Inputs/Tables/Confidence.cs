using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>The optional last column of published figures, which says how well they are attested.</summary>
internal static class Confidence
{
    /// <summary>
    /// It must start with a letter: digits there are the second half of a value that a decimal comma has split.
    /// </summary>
    public static string? Of(TableRow row) =>
        row.Optional("confidence") switch
        {
            null => null,
            { Text: { Length: <= 60 } text } when char.IsLetter(text[0]) && Printable.IsPrintable(text) =>
                text.ToLowerInvariant(),
            { } field => throw field.Refusal(
                "is not a word such as official: put quotes around a value that has a comma"
            ),
        };
}
