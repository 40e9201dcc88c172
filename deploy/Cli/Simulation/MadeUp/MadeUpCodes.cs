using System.Globalization;
using Billing.Inputs;

namespace Billing.Cli.Simulation.MadeUp;

/// <summary>Codes whose check characters are right. Each number below a million has its own.</summary>
internal static class MadeUpCodes
{
    private const string Letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private const string Digits = "0123456789";

    // The value of a digit at an odd place, for an Italian account's check letter.
    private static ReadOnlySpan<byte> OddDigit => [1, 0, 5, 7, 9, 13, 15, 17, 19, 21];

    public static Pod PodFor(int number) => Pod.Parse($"IT999E{number:D8}");

    /// <summary>Of an Esempio Cliente, born in a place whose code starts with X, as no real one's does.</summary>
    public static string TaxCode(int number)
    {
        var birthYear = 50 + (number % 50);
        var birthDay = 1 + (number / 50_000);
        var birthPlace = number / 50 % 1000;
        return AddCheckCharacter($"SMPCLN{birthYear}A{birthDay:D2}X{birthPlace:D3}", Letters, Identifiers.IsTaxCode);
    }

    public static string VatNumber(int number) => AddCheckCharacter($"9{number:D6}100", Digits, VatNumbers.IsValid);

    /// <summary>At the bank 99999.</summary>
    public static string Iban(int number)
    {
        var account = $"9999999999{number:D12}";
        var letter = account.Select(CheckValueOf).Sum() % Letters.Length;

        // Letters count from 10, so IT00 is 182900.
        var rearranged = UInt128.Parse($"{10 + letter}{account}182900", CultureInfo.InvariantCulture);
        var checkDigits = 98 - (int)(rearranged % 97);
        return $"IT{checkDigits:D2}{Letters[letter]}{account}";

        static int CheckValueOf(char digit, int index) => index % 2 == 0 ? OddDigit[digit - '0'] : digit - '0';
    }

    private static string AddCheckCharacter(string code, string candidates, Func<string, bool> isValid) =>
        candidates.Select(candidate => code + candidate).First(isValid);
}
