using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>The optional last column of published figures, which says how well they are attested.</summary>
internal static class Confidence
{
    public const string Column = "confidence|Affidabilità|Attendibilità";

    private const int Longest = 60;

    private static readonly string[] UsualWords = ["official", "two-sources", "one-source", "derived", "disputed"];

    public static string? Read(TableRow row) =>
        row.Optional("confidence") is null ? null : row.ReadRequired("confidence", Parse);

    private static string Parse(Field field)
    {
        // Digits at its start are the second half of a value that a decimal comma has split.
        var isWord = char.IsLetter(field.Text[0]) && Printable.IsPrintable(field.Text, Longest);
        if (!isWord)
        {
            throw field.Refusal("is not a word such as official: put quotes around a value that has a comma");
        }

        return ItalianWords.FindMeanings(field.Text, UsualWords) is [var usual] ? usual : field.Text.ToLowerInvariant();
    }
}
