using Billing.Gateway.Access;
using Billing.Gateway.Console.Api;
using Billing.Gateway.Console.Forms;
using Billing.Gateway.Console.Pages;
using Billing.Gateway.Console.Work;
using Billing.Gateway.Files;
using Billing.Platform.DryRuns;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Gateway.Console;

/// <param name="Role">The least role that may see the page.</param>
internal sealed record PageRoute(string Path, Type Component, Role Role);

/// <summary>
/// The console's addresses. Those of a source, such as <c>files/{id}</c>, are the API's without <c>/api</c>.
/// </summary>
internal static class ConsoleRoutes
{
    public static IReadOnlyList<PageRoute> Pages { get; } =
    [
        Page<TodayPage>("/"),
        Page<WorkPage>("/work/{id}"),
        Page<SupplySearchPage>("/supplies"),
        Page<SupplyPage>("/supplies/{id}"),
        Page<BillPreviewPage>("/supplies/{id}/preview"),
        Page<ConsumptionPage>("/supplies/{id}/consumption/{month}"),
        Page<RatedMonthPage>("/supplies/{id}/months/{month}"),
        Page<CustomerPage>("/customers/{id}"),
        Page<ReadingsPage>("/readings/{id}"),
        Page<BillsPage>("/bills"),
        Page<BillPage>("/bills/{id}"),
        Page<BillLinePage>("/bills/{id}/lines/{line:int}"),
        Page<FilesPage>("/files"),
        Page<FilePage>("/files/{id}"),
        Page<PricesPage>("/prices"),
        Page<PriceMonthPage>("/prices/{month}"),
        Page<RatesPage>("/rates"),
        Page<RateProposalPage>("/rates/proposals/{id}"),
        Page<OffersPage>("/offers"),
        Page<OfferPage>("/offers/{id}"),
        Page<QuotePage>("/quotes/{id}"),
        Page<TrialPage>("/trials/{id}"),
        Page<RunsPage>("/runs"),
        Page<RunPage>("/runs/{id}"),
        Page<PaymentsPage>("/payments"),
        Page<DebitFilePage>("/debits/{id}"),
        Page<MovementPage>("/movements/{id}"),
        Page<ReconciliationPage>("/reconciliation"),
        Page<ExportsPage>("/exports"),
        Page<CompanyPage>("/company"),
        Page<SystemPage>("/system"),
        Page<AccessPage>("/access", Role.Administrator),
        Page<AuditPage>("/audit", Role.Administrator),
    ];

    public static IServiceCollection AddConsole(this IServiceCollection services)
    {
        services.AddRazorComponents();
        services.AddHttpContextAccessor();
        services.AddScoped<Visit>();
        services.AddScoped<ConsoleApiClient>();
        services.AddScoped<WorkItemBuilder>();
        services.AddScoped<WorkListSources>();
        services.AddAntiforgery(antiforgery =>
        {
            antiforgery.Cookie.Name = "billing-forms";
            antiforgery.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
            antiforgery.SuppressXFrameOptionsHeader = true;
        });
        return services;
    }

    public static void MapConsole(this WebApplication app)
    {
        var console = app.MapGroup("").ExcludeFromDescription();
        foreach (var page in Pages)
        {
            console.MapGet(page.Path, () => Render(page)).RequireRole(page.Role);
        }

        console.MapPost("/files", UploadForm.Submit).WithMetadata(Uploads.SizeLimit, DryRunRule.Allowed);
        console.MapForms();
        console.MapGet("/language/{code:alpha:length(2)}", ChooseLanguage).AllowAnyone();
        console.MapGet("/assets/{name}", StaticAssets.Serve).AllowAnyone();
    }

    private static PageRoute Page<TPage>(string path, Role role = Role.Viewer)
        where TPage : ConsoleComponent => new(path, typeof(TPage), role);

    private static RazorComponentResult Render(PageRoute page) =>
        new(page.Component) { PreventStreamingRendering = true };

    private static IResult ChooseLanguage(Visit visit, string code)
    {
        visit.RememberLanguage(code);
        return Results.Redirect(visit.Back ?? "/");
    }
}
