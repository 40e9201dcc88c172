using System.Globalization;
using Billing.Inputs;

namespace Billing.Cli.Simulation.MadeUp;

/// <summary>Codes whose check characters are right. Each number below a million has its own.</summary>
internal static class MadeUpCodes
{
    // The value of a digit at an odd place, for an Italian account's check letter.
    private static ReadOnlySpan<byte> OddDigit => [1, 0, 5, 7, 9, 13, 15, 17, 19, 21];

    public static Pod PodFor(int number) => Pod.Parse($"IT999E{number:D8}");

    /// <summary>Of an Esempio Cliente, born in a place whose code starts with X, as no real one's does.</summary>
    public static string TaxCode(int number) =>
        Completed(
            $"SMPCLN{50 + (number % 50)}A{1 + (number / 50_000):D2}X{number / 50 % 1000:D3}",
            "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
            Identifiers.IsTaxCode
        );

    public static string VatNumber(int number) => Completed($"9{number:D6}100", "0123456789", VatNumbers.IsValid);

    /// <summary>At the bank 99999.</summary>
    public static string Iban(int number)
    {
        var account = $"9999999999{number:D12}";
        var letter = account.Select((digit, index) => index % 2 == 0 ? OddDigit[digit - '0'] : digit - '0').Sum() % 26;

        // Letters count from 10, so IT00 is 182900.
        var check = 98 - (int)(UInt128.Parse($"{10 + letter}{account}182900", CultureInfo.InvariantCulture) % 97);
        return $"IT{check:D2}{(char)('A' + letter)}{account}";
    }

    private static string Completed(string code, string endings, Func<string, bool> isValid) =>
        endings.Select(ending => code + ending).First(isValid);
}
