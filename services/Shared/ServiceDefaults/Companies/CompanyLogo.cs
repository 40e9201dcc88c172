using Billing.Platform.Storage;
using Marten;

namespace Billing.ServiceDefaults.Companies;

/// <summary>A logo that the company has or had. It is stored apart, since few readers of the company need it.</summary>
/// <param name="Id">The picture's hash.</param>
public sealed record CompanyLogo(string Id, byte[] Image) : IDocument
{
    public static string StreamPrefix => "company_logo";

    public static CompanyLogo From(byte[] image) => new(Blobs.HashOf(image), image);
}

public static class CompanyLogoQueries
{
    /// <summary>The logo that stored values name. Null if they name none.</summary>
    public static async Task<byte[]?> LoadStored(IQuerySession session, CompanyValues stored)
    {
        if (stored[IssuerFields.Logo] is not { } hash)
        {
            return null;
        }

        var logo = await session.LoadAsync<CompanyLogo>(hash);
        return logo?.Image ?? throw new InvalidOperationException($"No logo is stored under {hash}.");
    }

    /// <summary>The setting's, or else the stored one.</summary>
    public static async Task<byte[]?> LoadInForce(
        IQuerySession session,
        CompanyValues stored,
        CompanySettings settings
    ) => settings.Overridden.Contains(IssuerFields.Logo) ? settings.Logo : await LoadStored(session, stored);
}
