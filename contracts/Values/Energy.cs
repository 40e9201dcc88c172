using System.Text.Json.Serialization;

namespace Billing.Contracts;

/// <summary>Whole Wh (or varh) by time band. <paramref name="Unbanded"/> is what a single register measured.</summary>
public readonly record struct Energy(long F1, long F2, long F3, long Unbanded = 0)
{
    [JsonIgnore]
    public long Total => F1 + F2 + F3 + Unbanded;

    public static Energy operator +(Energy a, Energy b) =>
        new(a.F1 + b.F1, a.F2 + b.F2, a.F3 + b.F3, a.Unbanded + b.Unbanded);

    public static Energy operator -(Energy a, Energy b) =>
        new(a.F1 - b.F1, a.F2 - b.F2, a.F3 - b.F3, a.Unbanded - b.Unbanded);
}
