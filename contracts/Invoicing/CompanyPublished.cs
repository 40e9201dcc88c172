namespace Billing.Contracts;

/// <summary>The company as its documents show it, after a change. It holds no password and no setting.</summary>
/// <param name="Revision">The highest wins.</param>
/// <param name="Details">By the API's names of the fields. One that is not set is left out.</param>
public sealed record CompanyPublished(int Revision, IReadOnlyDictionary<string, string> Details)
{
    /// <summary>A PNG or JPEG.</summary>
    public byte[]? Logo { get; init; }
}
