using System.Text.RegularExpressions;
using Billing.Inputs.Tables;
using Billing.Pricing.Rates;

namespace Billing.Inputs.Rates;

/// <summary>What a row says of a charge: its value, or its section.</summary>
internal sealed record ChargeEntry<T>(DatedCharge Charge, T Value, string? Confidence = null);

/// <summary>The columns that rates and components share: a charge, who pays it, and on which days.</summary>
internal sealed partial record DatedCharge(string Component, string Class, Quota Quota, DayRange Days)
{
    public static IReadOnlyList<string> Columns { get; } = ["component", "class", "quota", "from", "to"];

    public static DatedCharge Read(TableRow row)
    {
        var component = row.Required("component");
        var from = row.Required("from").ToDay();
        var to = row.Required("to").ToDay();
        if (!ComponentCode().IsMatch(component.Text))
        {
            throw component.Refusal("is not a code of up to 40 letters, digits and underscores");
        }

        var rateClass = row.Required("class").ToOneOf(RateClasses.All);
        var quota = row.Required("quota").ToEnum<Quota>();
        if (from > to)
        {
            throw new RefusalException($"from ({from.Iso()}) is after to ({to.Iso()})");
        }

        return new DatedCharge(component.Text.ToUpperInvariant(), rateClass, quota, new DayRange(from, to));
    }

    public override string ToString() => $"{Component} ({Class}, {Quota.Word()}) for {Days}";

    [GeneratedRegex("^[A-Za-z0-9_]{1,40}$")]
    private static partial Regex ComponentCode();
}
