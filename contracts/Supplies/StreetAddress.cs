namespace Billing.Contracts;

/// <summary>An address in Italy.</summary>
/// <param name="Street">With the house number.</param>
/// <param name="Province">Its two letters.</param>
public sealed record StreetAddress(string Street, string Postcode, string City, string Province)
{
    public string OnOneLine() => $"{Street}, {Postcode} {City} ({Province})";
}
