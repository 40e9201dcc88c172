using System.Globalization;
using System.Text.Json.Serialization;

namespace Billing.Pricing.Offers;

/// <summary>
/// A price as a contract prints it: numbers, <c>pun</c> and <c>losses</c>, with + - * / and brackets.
/// </summary>
public sealed class Formula
{
    private const int LongestText = 200;

    private readonly Func<decimal, decimal, decimal> _evaluate;
    private readonly string _lowerCase;

    private Formula(string text)
    {
        var parser = new Parser(text);
        (_evaluate, _lowerCase) = (parser.Whole(), text.ToLowerInvariant());
        (Text, UsesPun, UsesLosses) = (text, parser.UsesPun, parser.UsesLosses);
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

        try
        {
            var formula = new Formula(text.Trim());

            // Far beyond any real PUN, so that no month can overflow later.
            return Math.Abs(formula.Evaluate(100, 1)) < 1_000_000 ? formula : throw new OverflowException();
        }
        catch (OverflowException)
        {
            throw new FormatException("its value is too large for a price in EUR/kWh");
        }
    }

    public decimal Evaluate(decimal pun, decimal losses) => _evaluate(pun, losses);

    /// <summary>The text with other words in place of <c>pun</c> and <c>losses</c>.</summary>
    public string Written(string pun, string losses) =>
        _lowerCase.Replace("pun", pun, StringComparison.Ordinal).Replace("losses", losses, StringComparison.Ordinal);

    public override string ToString() => Text;

    private sealed class Parser(string text)
    {
        private int _at;

        public bool UsesPun { get; private set; }

        public bool UsesLosses { get; private set; }

        public Func<decimal, decimal, decimal> Whole()
        {
            var sum = Sum();
            return Peek() is null ? sum : throw Unexpected();
        }

        private Func<decimal, decimal, decimal> Sum()
        {
            var sum = Product();
            while (Peek() is '+' or '-')
            {
                var (left, sign, right) = (sum, text[_at++] == '+' ? 1 : -1, Product());
                sum = (pun, losses) => left(pun, losses) + (sign * right(pun, losses));
            }

            return sum;
        }

        private Func<decimal, decimal, decimal> Product()
        {
            var product = Factor();
            while (Peek() is '*' or '/')
            {
                var left = product;
                if (text[_at++] == '*')
                {
                    var right = Factor();
                    product = (pun, losses) => left(pun, losses) * right(pun, losses);
                }
                else
                {
                    // A divisor that is a plain number cannot become zero in some later month.
                    var divisor =
                        Peek() is >= '0' and <= '9' && Number() is not 0 and var number
                            ? number
                            : throw new FormatException("only a number other than zero may follow '/'");
                    product = (pun, losses) => left(pun, losses) / divisor;
                }
            }

            return product;
        }

        private Func<decimal, decimal, decimal> Factor()
        {
            switch (Peek())
            {
                case '-':
                    _at++;
                    var negated = Factor();
                    return (pun, losses) => -negated(pun, losses);
                case '(':
                    _at++;
                    var inner = Sum();
                    _at +=
                        Peek() == ')'
                            ? 1
                            : throw (Peek() is null ? new FormatException("a bracket is not closed") : Unexpected());
                    return inner;
                case >= '0' and <= '9':
                    var number = Number();
                    return (_, _) => number;
                case { } letter when char.IsLetter(letter):
                    return Variable();
                default:
                    throw Unexpected();
            }
        }

        private Func<decimal, decimal, decimal> Variable()
        {
            var name = Take(c => char.IsLetterOrDigit(c) || c == '_');
            switch (name.ToLowerInvariant())
            {
                case "pun":
                    UsesPun = true;
                    return (pun, _) => pun;
                case "losses":
                    UsesLosses = true;
                    return (_, losses) => losses;
                default:
                    throw new FormatException($"'{name}' is not known: use pun, losses and numbers");
            }
        }

        private decimal Number()
        {
            var digits = Take(c => char.IsAsciiDigit(c) || c is '.' or ',');
            return decimal.TryParse(
                digits,
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var number
            )
                ? number
                : throw new FormatException($"'{digits}' is not a number: write it with a decimal point, as 0.145");
        }

        private string Take(Func<char, bool> belongs)
        {
            var start = _at;
            while (_at < text.Length && belongs(text[_at]))
            {
                _at++;
            }

            return text[start.._at];
        }

        private char? Peek()
        {
            Take(char.IsWhiteSpace);
            return _at < text.Length ? text[_at] : null;
        }

        private FormatException Unexpected() =>
            new(Peek() is { } found ? $"'{found}' is not expected at character {_at + 1}" : "it ends too soon");
    }
}
