using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using NodaTime.Text;

namespace Billing.Contracts;

/// <summary>
/// One holder's stay at a POD, written <c>IT001E12345678-20260101</c>. A POD that comes back is another supply.
/// An id never changes, so its day may not be the <see cref="Supply.FirstDay"/>.
/// </summary>
[JsonConverter(typeof(TextConverter<SupplyId>))]
public readonly record struct SupplyId(Pod Pod, LocalDate Start) : IParsable<SupplyId>
{
    private static readonly LocalDatePattern StartPattern = LocalDatePattern.CreateWithInvariantCulture("uuuuMMdd");

    public static SupplyId Parse(string s, IFormatProvider? provider = null) =>
        TryParse(s, provider, out var id)
            ? id
            : throw new FormatException(
                $"'{s}' is not a supply id: expected the POD, a dash and the first day as yyyyMMdd"
            );

    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out SupplyId result)
    {
        result = default;
        if (s?.Split('-') is not [var code, var day] || !Pod.TryParse(code, provider, out var pod))
        {
            return false;
        }

        var start = StartPattern.Parse(day);
        if (!start.Success)
        {
            return false;
        }

        result = new SupplyId(pod, start.Value);
        return true;
    }

    public override string ToString() => $"{Pod}-{StartPattern.Format(Start)}";
}
