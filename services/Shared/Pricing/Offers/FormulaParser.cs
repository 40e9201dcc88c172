using System.Globalization;

namespace Billing.Pricing.Offers;

/// <summary>Gives a price in EUR/kWh.</summary>
internal delegate decimal PriceFunction(decimal pun, decimal losses);

/// <summary>
/// Turns a formula's text into a function. A formula is a sum of products of factors, and a factor is a number, a
/// variable, a negated factor or a sum in brackets.
/// </summary>
internal sealed class FormulaParser(string text)
{
    private int _position;

    public bool UsesPun { get; private set; }

    public bool UsesLosses { get; private set; }

    /// <exception cref="FormatException">It says what is wrong with the text.</exception>
    public PriceFunction Parse()
    {
        var sum = ParseSum();
        return Peek() is null ? sum : throw Unexpected();
    }

    private PriceFunction ParseSum()
    {
        var sum = ParseProduct();
        while (Peek() is '+' or '-')
        {
            var left = sum;
            var sign = TakeCharacter() == '+' ? 1 : -1;
            var right = ParseProduct();
            sum = (pun, losses) => left(pun, losses) + (sign * right(pun, losses));
        }

        return sum;
    }

    private PriceFunction ParseProduct()
    {
        var product = ParseFactor();
        while (Peek() is '*' or '/')
        {
            var left = product;
            if (TakeCharacter() == '*')
            {
                var right = ParseFactor();
                product = (pun, losses) => left(pun, losses) * right(pun, losses);
            }
            else
            {
                var divisor = ParseDivisor();
                product = (pun, losses) => left(pun, losses) / divisor;
            }
        }

        return product;
    }

    /// <summary>A divisor that is a plain number cannot become zero in some later month.</summary>
    private decimal ParseDivisor()
    {
        if (Peek() is >= '0' and <= '9')
        {
            var divisor = ParseNumber();
            if (divisor != 0)
            {
                return divisor;
            }
        }

        throw new FormatException("only a number other than zero may follow '/'");
    }

    private PriceFunction ParseFactor() =>
        Peek() switch
        {
            '-' => ParseNegation(),
            '(' => ParseBrackets(),
            >= '0' and <= '9' => ParseConstant(),
            { } letter when char.IsLetter(letter) => ParseVariable(),
            _ => throw Unexpected(),
        };

    private PriceFunction ParseNegation()
    {
        TakeCharacter();
        var negated = ParseFactor();
        return (pun, losses) => -negated(pun, losses);
    }

    private PriceFunction ParseBrackets()
    {
        TakeCharacter();
        var inner = ParseSum();
        if (Peek() is not { } closing)
        {
            throw new FormatException("a bracket is not closed");
        }

        if (closing != ')')
        {
            throw Unexpected();
        }

        TakeCharacter();
        return inner;
    }

    private PriceFunction ParseConstant()
    {
        var number = ParseNumber();
        return (_, _) => number;
    }

    private PriceFunction ParseVariable()
    {
        var name = TakeWhile(character => char.IsLetterOrDigit(character) || character == '_');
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

    private decimal ParseNumber()
    {
        var digits = TakeWhile(character => char.IsAsciiDigit(character) || character is '.' or ',');
        return decimal.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new FormatException($"'{digits}' is not a number: write it with a decimal point, as 0.145");
    }

    /// <summary>Skips any spaces, and gives the next character without taking it. Null at the end.</summary>
    private char? Peek()
    {
        TakeWhile(char.IsWhiteSpace);
        return _position < text.Length ? text[_position] : null;
    }

    private char TakeCharacter() => text[_position++];

    private string TakeWhile(Func<char, bool> belongs)
    {
        var start = _position;
        while (_position < text.Length && belongs(text[_position]))
        {
            _position++;
        }

        return text[start.._position];
    }

    private FormatException Unexpected() =>
        new(Peek() is { } next ? $"'{next}' is not expected at character {_position + 1}" : "it ends too soon");
}
