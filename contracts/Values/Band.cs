using System.Text.Json.Serialization;

namespace Billing.Contracts;

/// <summary>Time bands. F0 is all hours, and F23 the hours of F2 and F3.</summary>
public enum Band
{
    [JsonStringEnumMemberName("F0")]
    F0,

    [JsonStringEnumMemberName("F1")]
    F1,

    [JsonStringEnumMemberName("F2")]
    F2,

    [JsonStringEnumMemberName("F3")]
    F3,

    [JsonStringEnumMemberName("F23")]
    F23,
}
