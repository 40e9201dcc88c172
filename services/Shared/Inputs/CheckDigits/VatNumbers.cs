namespace Billing.Inputs;

public static class VatNumbers
{
    internal const int Digits = 11;

    private const string NoNumber = "00000000000";

    /// <summary>
    /// Eleven digits, of which the last checks the others (Luhn), and not the zeros that stand for none.
    /// The office code is not checked: its list changes.
    /// </summary>
    public static bool IsValid(string vat)
    {
        var isElevenDigits = vat is { Length: Digits } && vat.All(char.IsAsciiDigit);
        if (!isElevenDigits || vat == NoNumber)
        {
            return false;
        }

        var luhnSum = vat.Select((digit, index) => Weigh(digit - '0', index)).Sum();
        return luhnSum % 10 == 0;
    }

    /// <summary>Every second digit is doubled, and counts as the sum of the digits of that double.</summary>
    private static int Weigh(int digit, int index)
    {
        if (index % 2 == 0)
        {
            return digit;
        }

        var doubled = digit * 2;
        return (doubled / 10) + (doubled % 10);
    }
}
