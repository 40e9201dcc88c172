using System.Text.Json.Serialization;

namespace Billing.Pricing.Offers;

/// <summary>
/// A price as a contract prints it: numbers, <c>pun</c> and <c>losses</c>, with + - * / and brackets.
/// </summary>
public sealed class Formula
{
    private const int LongestText = 200;

    // A formula is tried far beyond any real PUN, so that no month can overflow later.
    private const decimal ExtremePun = 100;
    private const decimal ExtremeLosses = 1;
    private const decimal TooLargePrice = 1_000_000;

    private readonly PriceFunction _evaluate;
    private readonly string _lowerCase;

    private Formula(string text)
    {
        var parser = new FormulaParser(text);
        _evaluate = parser.Parse();
        _lowerCase = text.ToLowerInvariant();
        Text = text;
        UsesPun = parser.UsesPun;
        UsesLosses = parser.UsesLosses;
    }

    public string Text { get; }

    [JsonIgnore]
    public bool UsesPun { get; }

    [JsonIgnore]
    public bool UsesLosses { get; }

    /// <exception cref="FormatException">It says what is wrong with the text.</exception>
    public static Formula Parse(string text)
    {
        if (text.Length > LongestText)
        {
            throw new FormatException($"it is longer than {LongestText} characters");
        }

        var formula = new Formula(text.Trim());
        if (formula.IsTooLarge())
        {
            throw new FormatException("its value is too large for a price in EUR/kWh");
        }

        return formula;
    }

    public decimal Evaluate(decimal pun, decimal losses) => _evaluate(pun, losses);

    /// <summary>The text with other words in place of <c>pun</c> and <c>losses</c>.</summary>
    public string Written(string pun, string losses) =>
        _lowerCase.Replace("pun", pun, StringComparison.Ordinal).Replace("losses", losses, StringComparison.Ordinal);

    public override string ToString() => Text;

    private bool IsTooLarge()
    {
        try
        {
            return Math.Abs(Evaluate(ExtremePun, ExtremeLosses)) >= TooLargePrice;
        }
        catch (OverflowException)
        {
            return true;
        }
    }
}
