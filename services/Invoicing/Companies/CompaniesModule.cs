using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Companies;
using Billing.ServiceDefaults.Hosting;
using Marten;

namespace Billing.Invoicing.Companies;

/// <summary>The company that issues the bills, as every later module reads it.</summary>
internal static class CompaniesModule
{
    public static void AddCompanies(this ServiceHost host)
    {
        var settings = ReadSettings(host.Configuration);
        settings.Others.RequireEmpty("Mail");
        settings.Others.RequireEmpty("Bank");

        host.Stores(Register);
        host.Services.AddSingleton(settings);
        host.Services.AddSingleton<CompanyStore>();
    }

    public static CompanySettings ReadSettings(IConfiguration configuration) =>
        CompanySettings.Read(configuration, OfficeFields.All);

    public static void Register(StoreOptions store)
    {
        store.Event<CompanyChanged>("company_changed");
        store.Document<StoredCompany>();
        store.Document<CompanyLogo>();
    }
}
