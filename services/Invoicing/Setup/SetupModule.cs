using Billing.Platform.Storage;
using Billing.ServiceDefaults.Hosting;

namespace Billing.Invoicing.Setup;

/// <summary>What an administrator sets: the company, its servers and the bills' numbering.</summary>
internal static class SetupModule
{
    public static void AddSetup(this ServiceHost host)
    {
        host.Services.AddSingleton<CompanyCommands>();
    }

    public static void MapSetupRoutes(this IEndpointRouteBuilder api)
    {
        var company = api.MapGroup("/company").WithTags("Company");
        company.MapCompany();
        company.MapTestMessages();
        company.MapNumbering();
    }

    public static Task AdoptSettings(IServiceProvider services)
    {
        var commands = services.GetRequiredService<CompanyCommands>();
        return services.GetRequiredService<Store>().InTransaction(commands.AdoptSettings);
    }
}
