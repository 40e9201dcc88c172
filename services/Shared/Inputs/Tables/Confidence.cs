using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>The optional last column of published figures, which says how well they are attested.</summary>
internal static class Confidence
{
    private const int Longest = 60;

    public static string? Read(TableRow row)
    {
        if (row.Optional("confidence") is not { } field)
        {
            return null;
        }

        // Digits at its start are the second half of a value that a decimal comma has split.
        var isWord = char.IsLetter(field.Text[0]) && Printable.IsPrintable(field.Text, Longest);
        if (!isWord)
        {
            throw field.Refusal("is not a word such as official: put quotes around a value that has a comma");
        }

        return field.Text.ToLowerInvariant();
    }
}
