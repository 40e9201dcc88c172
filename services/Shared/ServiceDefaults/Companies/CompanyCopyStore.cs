using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.Platform.Verifying;
using Billing.Pricing;
using Billing.ServiceDefaults.Hosting;
using Marten;

namespace Billing.ServiceDefaults.Companies;

/// <summary>A service's copy of the company, which Invoicing owns.</summary>
public sealed record CompanyCopy(string Id, int Revision, IReadOnlyDictionary<string, string> Details) : IDocument
{
    public const string Key = "company";

    public static string StreamPrefix => "company_copy";

    public VersionedFact ToFact() => VersionedFact.From(Key, Revision, Details);
}

/// <summary>Reads the copy afresh each time, so every copy of a service follows a change with no restart.</summary>
public sealed class CompanyCopyStore(Store store, CompanySettings settings)
{
    public static void AddTo(ServiceHost host)
    {
        host.Stores(Register).Handles<CompanyPublished, CompanyCopyHandler>();
        host.Services.AddSingleton(CompanySettings.Read(host.Configuration, IssuerFields.All));
        host.Services.AddSingleton<CompanyCopyStore>();
    }

    /// <returns>Null while it is not set.</returns>
    public async Task<string?> LoadVatNumber()
    {
        await using var session = store.OpenReadSession();
        var company = settings.LayOver(await LoadStored(session));
        return company[IssuerFields.VatNumber];
    }

    /// <returns>Null until the name, VAT number and address are set.</returns>
    public async Task<Issuer?> LoadIssuer()
    {
        await using var session = store.OpenReadSession();
        var stored = await LoadStored(session);
        var company = settings.LayOver(stored);
        return company.CanIssue
            ? company.ToIssuer(await CompanyLogoQueries.LoadInForce(session, stored, settings))
            : null;
    }

    private static void Register(StoreOptions options)
    {
        options.Document<CompanyCopy>();
        options.Document<CompanyLogo>();
    }

    private static async Task<CompanyValues> LoadStored(IQuerySession session) =>
        await session.LoadAsync<CompanyCopy>(CompanyCopy.Key) is { } copy ? new(copy.Details) : CompanyValues.None;
}

internal sealed class CompanyCopyHandler : IHandler<CompanyPublished>
{
    public async Task Handle(CompanyPublished message, UnitOfWork work)
    {
        await work.Lock(CompanyCopy.Key);
        var known = await work.Session.LoadAsync<CompanyCopy>(CompanyCopy.Key);
        if (known?.Revision >= message.Revision)
        {
            return;
        }

        work.Session.Store(new CompanyCopy(CompanyCopy.Key, message.Revision, message.Details));
        if (message.Logo is { } image)
        {
            work.Session.Store(CompanyLogo.From(image));
        }
    }
}
