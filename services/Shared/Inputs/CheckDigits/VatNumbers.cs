namespace Billing.Inputs;

public static class VatNumbers
{
    /// <summary>
    /// Eleven digits, of which the last checks the others (Luhn), and not the zeros that stand for none. The office
    /// code is not checked: its list changes.
    /// </summary>
    public static bool IsValid(string vat) =>
        vat is { Length: 11 } and not "00000000000"
        && vat.All(char.IsAsciiDigit)
        && vat.Select((digit, place) => Weigh(digit - '0', place)).Sum() % 10 == 0;

    private static int Weigh(int digit, int place) => place % 2 == 0 ? digit : (digit * 2 % 10) + (digit / 5);
}
