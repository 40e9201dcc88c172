using Billing.Platform.Storage;
using Billing.ServiceDefaults.Companies;
using Marten;

namespace Billing.Invoicing.Companies;

/// <summary>Reads the company afresh each time, so each copy of the service follows a change at once.</summary>
internal sealed class CompanyStore(Store store, CompanySettings settings)
{
    public static async Task<StoredCompany> LoadStored(IQuerySession session) =>
        await session.LoadAsync<StoredCompany>(StoredCompany.Key) ?? new StoredCompany(StoredCompany.Key);

    /// <summary>The company that is in force: what is stored, under the settings.</summary>
    public async Task<CompanyValues> Load(IQuerySession session)
    {
        var stored = await LoadStored(session);
        return settings.LayOver(stored.ToValues());
    }

    /// <summary>The same, outside any transaction.</summary>
    public async Task<CompanyValues> Load()
    {
        await using var session = store.OpenReadSession();
        return await Load(session);
    }
}
