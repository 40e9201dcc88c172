using System.Globalization;
using System.Text.RegularExpressions;
using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Receivables.Matching;

/// <summary>How surely some digits are a bill's number, the surest first.</summary>
internal enum NumberForm
{
    /// <summary>The year, and then the counter with its zeros.</summary>
    Printed,

    /// <summary>A counter with a year before or after it.</summary>
    WithYear,

    /// <summary>Any other number.</summary>
    Bare,
}

internal sealed record BillMention(string BillId, NumberForm Form);

/// <summary>
/// Finds bills' numbers as people write them: with or without zeros, the year before or after or left out, and anything
/// between. A year and a counter name a bill, whatever its series.
/// </summary>
internal static partial class BillNumbers
{
    private const int YearDigits = 4;
    private const int PrintedDigits = 6;
    private const int MostCounterDigits = 9;
    private const int MostMentions = 100;

    /// <param name="thisYear">A number with no year is of this one, or of the one before.</param>
    public static List<BillMention> Find(string text, int thisYear)
    {
        var numbers = Digits().Matches(NotABillsNumber().Replace(text, " ; ")).Select(Number.From).ToList();
        var years = numbers.Where(number => number.IsYear).Select(number => number.Digits).Distinct().ToList();
        if (years.Count == 0)
        {
            years = [.. new[] { thisYear, thisYear - 1 }.Select(year => year.ToString(CultureInfo.InvariantCulture))];
        }

        var mentions = Enumerable.Range(0, numbers.Count).SelectMany(place => Read(numbers, place, years));
        return [.. mentions.OrderBy(mention => mention.Form).DistinctBy(mention => mention.BillId).Take(MostMentions)];
    }

    private static IEnumerable<BillMention> Read(List<Number> numbers, int place, List<string> years)
    {
        var number = numbers[place];
        var before = numbers.ElementAtOrDefault(place - 1);
        var after = numbers.ElementAtOrDefault(place + 1);
        if (number.Digits.Length >= YearDigits + PrintedDigits && IsYear(number.Digits[..YearDigits]))
        {
            return Mention(number.Digits[..YearDigits], number.Digits[YearDigits..], NumberForm.Printed);
        }

        var yearAfterIsNearer =
            after is { IsYear: true } && (before is not { IsYear: true } || after.Distance < number.Distance);
        if (after is not null && yearAfterIsNearer)
        {
            return Mention(after.Digits, number.Digits, NumberForm.WithYear);
        }

        if (before is { IsYear: true })
        {
            return ReadAfterYear(before.Digits, number, after);
        }

        // In a list the year is often written once.
        var isInAList = number.Digits.Length == PrintedDigits && numbers.Exists(other => other.IsYear);
        var form = isInAList ? NumberForm.WithYear : NumberForm.Bare;
        return number.IsYear ? [] : years.SelectMany(year => Mention(year, number.Digits, form));
    }

    private static IEnumerable<BillMention> ReadAfterYear(string year, Number number, Number? after)
    {
        if (number.Digits.Length >= PrintedDigits)
        {
            return Mention(
                year,
                number.Digits,
                number.Gap.Any(char.IsLetter) ? NumberForm.WithYear : NumberForm.Printed
            );
        }

        // A bank cuts a text into lines wherever they end, and they are joined with a space.
        var asWritten = Mention(year, number.Digits, NumberForm.WithYear);
        if (after is not { Gap: " " } || number.Digits.Length + after.Digits.Length != PrintedDigits)
        {
            return asWritten;
        }

        var joined = Mention(year, number.Digits + after.Digits, NumberForm.WithYear);
        return number.Digits.StartsWith('0') ? joined : asWritten.Concat(joined);
    }

    private static IEnumerable<BillMention> Mention(string year, string counter, NumberForm form) =>
        counter.Length <= MostCounterDigits && Bill.IdOf($"{year}-{counter}") is { } id
            ? [new BillMention(id, form)]
            : [];

    private static bool IsYear(string digits) => digits is ['2', '0', _, _];

    [GeneratedRegex("(?<gap>[^0-9]*)(?<digits>[0-9]+)")]
    private static partial Regex Digits();

    // A POD, an IBAN, a debit file, a debit's attempt, a date and an amount.
    [GeneratedRegex(
        @"IT[0-9]{3}E[0-9A-Z]{8}|\b[A-Z]{2}[0-9]{2}[0-9A-Z]{15,30}\b|DD-[0-9]{8}-[0-9-]+|(?<=[0-9]{9})-[0-9]{1,3}\b"
            + @"|\b20[0-9]{2}-[01][0-9]-[0-3][0-9]\b|\b[0-3]?[0-9][/.-][01]?[0-9]([/.-](20)?[0-9]{2})?\b"
            + @"|\b[0-9.]+,[0-9]{2}\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NotABillsNumber();

    /// <param name="Gap">What stands between it and the number before.</param>
    private sealed record Number(string Digits, string Gap)
    {
        public bool IsYear => BillNumbers.IsYear(Digits);

        /// <summary>From the number before. A sign such as a slash binds closer than a space.</summary>
        public int Distance => (2 * Separator.Length) + (string.IsNullOrWhiteSpace(Separator) ? 1 : 0);

        /// <summary>In "42 del 2026" the word binds as a space does.</summary>
        private string Separator => Gap.Equals(" del ", StringComparison.OrdinalIgnoreCase) ? " " : Gap;

        public static Number From(Match match) => new(match.Groups["digits"].Value, match.Groups["gap"].Value);
    }
}
