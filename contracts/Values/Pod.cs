using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Billing.Contracts;

/// <summary>A delivery point's code. A 15th character is dropped, since points are matched on 14.</summary>
[JsonConverter(typeof(TextConverter<Pod>))]
public readonly partial record struct Pod : IParsable<Pod>
{
    private const int MatchedLength = 14;

    private readonly string _code;

    private Pod(string code) => _code = code;

    public static Pod Parse(string s, IFormatProvider? provider = null) =>
        TryParse(s, provider, out var pod)
            ? pod
            : throw new FormatException(
                $"'{s}' is not a POD: expected IT, three digits, E and eight letters or digits"
            );

    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Pod result)
    {
        var code = s?.Trim().ToUpperInvariant() ?? "";
        var valid = Shape().IsMatch(code);
        result = valid ? new Pod(code[..MatchedLength]) : default;
        return valid;
    }

    public override string ToString() => _code;

    [GeneratedRegex("^IT[0-9]{3}E[0-9A-Z]{8,9}$")]
    private static partial Regex Shape();
}
