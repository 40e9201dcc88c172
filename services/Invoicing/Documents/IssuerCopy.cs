using Billing.Platform.Storage;
using Billing.Pricing;
using Billing.ServiceDefaults.Companies;
using Marten;

namespace Billing.Invoicing.Documents;

/// <summary>
/// The company as documents show it, settings included. When it changes, the documents that are issued and not yet
/// produced are tied to a copy of how it was. All others are produced with the <see cref="Current"/> one.
/// </summary>
/// <param name="Details">Its logo is always the hash of a stored one.</param>
internal sealed record IssuerCopy(string Id, IReadOnlyDictionary<string, string> Details) : IDocument
{
    public const string Current = "current";

    public static string StreamPrefix => "issuer";

    public CompanyValues ToValues() => new(Details);

    public string ComputeFingerprint() => Fingerprint.Compute(string.Join('\0', ToValues().ByName));
}

internal static class IssuerQueries
{
    /// <returns>By the ids of the copies. Null while the company cannot issue.</returns>
    public static async Task<Dictionary<string, Issuer>?> Load(IQuerySession session, IEnumerable<PaperRecord> papers)
    {
        var ids = papers.Select(paper => paper.Issuer).OfType<string>().Append(IssuerCopy.Current);
        Dictionary<string, Issuer> issuers = [];
        foreach (var copy in await session.LoadMany<IssuerCopy>(ids))
        {
            var company = copy.ToValues();
            if (company.CanIssue)
            {
                issuers[copy.Id] = company.ToIssuer(await CompanyLogoQueries.LoadStored(session, company));
            }
        }

        return issuers.ContainsKey(IssuerCopy.Current) ? issuers : null;
    }
}
