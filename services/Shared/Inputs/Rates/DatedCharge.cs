using System.Text.RegularExpressions;
using Billing.Inputs.Tables;
using Billing.Pricing.Rates;

namespace Billing.Inputs.Rates;

/// <summary>The columns that rates and components share: a charge, who pays it, and on which days.</summary>
internal sealed partial record DatedCharge(string Component, string Class, Quota Quota, DayRange Days)
{
    public static IReadOnlyList<string> Columns { get; } = ["component", "class", "quota", "from", "to"];

    public static DatedCharge Read(TableRow row)
    {
        var component = row.Required("component");
        var days = new DayRange(row.Required("from").Day(), row.Required("to").Day());
        return new DatedCharge(
            Code().IsMatch(component.Text)
                ? component.Text.ToUpperInvariant()
                : throw component.Refusal("is not a code of up to 40 letters, digits and underscores"),
            row.Required("class").OneOf(RateClasses.All),
            row.Required("quota").Choice<Quota>(),
            days.From <= days.To
                ? days
                : throw new RefusalException($"from ({days.From.Iso()}) is after to ({days.To.Iso()})")
        );
    }

    public override string ToString() => $"{Component} ({Class}, {Quota.Word()}) for {Days}";

    [GeneratedRegex("^[A-Za-z0-9_]{1,40}$")]
    private static partial Regex Code();
}
