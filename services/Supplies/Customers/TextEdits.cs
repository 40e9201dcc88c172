namespace Billing.Supplies.Customers;

internal static class TextEdits
{
    /// <summary>A text that is left out keeps the value, and a blank one removes it.</summary>
    public static string? Apply(string? typed, string? value)
    {
        if (typed is null)
        {
            return value;
        }

        return string.IsNullOrWhiteSpace(typed) ? null : typed.Trim();
    }
}
