using System.Collections.Immutable;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Companies;

namespace Billing.Invoicing.Companies;

/// <param name="From">Null if it was not set, and for a password.</param>
/// <param name="To">Null if it is no longer set, and for a password.</param>
internal sealed record FieldChange(string Field, string? From, string? To);

/// <param name="Reason">Null where only empty fields were filled in.</param>
internal sealed record CompanyChanged(IReadOnlyList<FieldChange> Changes, string? Reason);

/// <summary>The company as the office has entered it, before any setting. It changes under the runs' lock.</summary>
internal sealed record StoredCompany(string Id) : IDocument
{
    public const string Key = "company";

    public static string StreamPrefix => "company";

    public int Revision { get; init; }

    /// <summary>By the names of the fields. Its events rebuild them.</summary>
    public IReadOnlyDictionary<string, string> Details { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>They are kept here alone: no event and no message has them.</summary>
    public IReadOnlyDictionary<string, string> Passwords { get; init; } = ImmutableDictionary<string, string>.Empty;

    public CompanyValues ToValues() => new(Details.Concat(Passwords));

    /// <summary>What the other services keep.</summary>
    public CompanyCopy ToCopy() => new(CompanyCopy.Key, Revision, ToValues().ShownOnDocuments().ByName);

    public StoredCompany Apply(CompanyChanged changed)
    {
        var details = new CompanyValues(Details);
        foreach (var change in changed.Changes)
        {
            details = details.With(change.Field, change.To);
        }

        return this with
        {
            Revision = Revision + 1,
            Details = details.ByName,
        };
    }
}
