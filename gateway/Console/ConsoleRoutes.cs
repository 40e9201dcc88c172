using Billing.Gateway.Access;
using Billing.Gateway.Console.Forms;
using Billing.Gateway.Console.Pages;
using Billing.Gateway.Console.Reading;
using Billing.Gateway.Console.Work;
using Billing.Gateway.Files;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Gateway.Console;

/// <summary>
/// The console's addresses. Those of a source, such as <c>files/{id}</c>, are the API's without <c>/api</c>.
/// </summary>
internal static class ConsoleRoutes
{
    public static IReadOnlyList<(string Path, Type Page, Role Role)> Pages { get; } =
    [
        Page<TodayPage>("/"),
        Page<WorkPage>("/work/{id}"),
        Page<SearchPage>("/supplies"),
        Page<SupplyPage>("/supplies/{id}"),
        Page<PreviewPage>("/supplies/{id}/preview"),
        Page<ConsumptionPage>("/supplies/{id}/consumption/{month}"),
        Page<RatedMonthPage>("/supplies/{id}/months/{month}"),
        Page<ReadingsPage>("/readings/{id}"),
        Page<BillsPage>("/bills"),
        Page<BillPage>("/bills/{id}"),
        Page<WhyPage>("/bills/{id}/lines/{line:int}"),
        Page<FilesPage>("/files"),
        Page<FilePage>("/files/{id}"),
        Page<PricesPage>("/prices"),
        Page<PriceMonthPage>("/prices/{month}"),
        Page<RatesPage>("/rates"),
        Page<ProposalPage>("/rates/proposals/{id}"),
        Page<OffersPage>("/offers"),
        Page<OfferPage>("/offers/{id}"),
        Page<QuotePage>("/quotes/{id}"),
        Page<TrialPage>("/trials/{id}"),
        Page<RunsPage>("/runs"),
        Page<RunPage>("/runs/{id}"),
        Page<PaymentsPage>("/payments"),
        Page<ExportsPage>("/exports"),
        Page<SystemPage>("/system"),
        Page<AccessPage>("/access", Role.Administrator),
        Page<AuditPage>("/audit", Role.Administrator),
    ];

    public static IServiceCollection AddConsole(this IServiceCollection services)
    {
        services.AddRazorComponents();
        return services
            .AddHttpContextAccessor()
            .AddScoped<Visit>()
            .AddScoped<ConsoleApiClient>()
            .AddScoped<WorkListSources>()
            .AddAntiforgery(forms =>
            {
                (forms.Cookie.Name, forms.Cookie.SecurePolicy) = ("billing-forms", CookieSecurePolicy.SameAsRequest);
                forms.SuppressXFrameOptionsHeader = true;
            });
    }

    public static void MapConsole(this WebApplication app)
    {
        var console = app.MapGroup("").ExcludeFromDescription();
        foreach (var (path, page, role) in Pages)
        {
            console
                .MapGet(path, () => new RazorComponentResult(page) { PreventStreamingRendering = true })
                .RequireRole(role);
        }

        console.MapPost("/files", UploadForm.Submit).WithMetadata(Uploads.SizeLimit);
        console.MapForms();
        console
            .MapGet("/language/{code:alpha:length(2)}", (Visit visit, string code) => visit.Choose(code))
            .AllowAnyone();
        console.MapGet("/assets/{name}", BuiltIn.Serve).AllowAnyone();
    }

    private static (string, Type, Role) Page<TPage>(string path, Role role = Role.Viewer)
        where TPage : View => (path, typeof(TPage), role);
}
