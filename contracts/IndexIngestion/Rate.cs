namespace Billing.Contracts;

/// <summary>A regulated rate, for one class on some days.</summary>
/// <param name="Class">Who pays it, such as <c>all</c>, <c>LV</c>, <c>domestic</c> or <c>BTA3</c>.</param>
public sealed record Rate(
    string Component,
    string Class,
    Quota Quota,
    DayRange Days,
    decimal Value,
    string? Confidence = null
);

/// <summary>Says that a class pays a regulated charge on these days.</summary>
/// <param name="Section">Network or system. Null withdraws the charge.</param>
public sealed record Component(string Code, string Class, Quota Quota, DayRange Days, Section? Section);

/// <summary>The unit of a rate: EUR/kWh, EUR/POD/year, EUR/kW/year, EUR/month, or a fraction.</summary>
public enum Quota
{
    Energy,
    Fixed,
    Power,
    Monthly,
    Ratio,
}
