using System.ComponentModel;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Companies;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Companies;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Setup;

internal static class CompanyRoutes
{
    public static void MapCompany(this IEndpointRouteBuilder company)
    {
        company.MapGet("", GetCompany).WithSummary("The company in force, what it lacks, and what settings override");
        company.MapPost("", Change).WithSummary("Changes the fields that are given. It needs no restart");
        company.MapGet("/history", ListChanges).WithSummary("The changes of the company, oldest first");
        company.MapGet("/logo", DownloadLogo).WithSummary("The logo in force");
    }

    private static async Task<CompanyView> GetCompany(Store store, CompanySettings settings)
    {
        await using var session = store.OpenReadSession();
        return CompanyView.From(await CompanyStore.LoadStored(session), settings, await ListDistributors(session));
    }

    private static Task<Results<Ok<CompanyView>, ProblemHttpResult>> Change(
        Store store,
        CompanyCommands commands,
        CompanySettings settings,
        ChangeCompany request
    ) =>
        store.InTransaction<Results<Ok<CompanyView>, ProblemHttpResult>>(async work =>
        {
            var (company, _, refusals) = await commands.Change(work, request);
            if (refusals.Count > 0)
            {
                return Refuse.Because(refusals);
            }

            return TypedResults.Ok(CompanyView.From(company, settings, await ListDistributors(work.Session)));
        });

    private static async Task<Page<CompanyHistoryEntry>> ListChanges(
        Store store,
        [Description("Newest first")] bool? newest,
        [AsParameters] PageRequest page
    )
    {
        var recorded = await HistoryQueries.LoadPage<StoredCompany>(store, StoredCompany.Key, page, newest);
        return recorded.Select(entry =>
        {
            var (changes, reason) = (CompanyChanged)entry.Event;
            return new CompanyHistoryEntry(entry.Version, entry.At, changes, reason);
        });
    }

    private static async Task<Results<FileContentHttpResult, ProblemHttpResult>> DownloadLogo(
        Store store,
        CompanySettings settings
    )
    {
        await using var session = store.OpenReadSession();
        var stored = await CompanyStore.LoadStored(session);
        if (await CompanyLogoQueries.LoadInForce(session, stored.ToValues(), settings) is not { } image)
        {
            return Refuse.NotFound("logo");
        }

        var isJpeg = image is [0xFF, 0xD8, ..];
        return Downloads.AsFile(image, isJpeg ? "logo.jpg" : "logo.png");
    }

    /// <summary>An account's id starts as IT001E does, so the index is asked once for each distributor.</summary>
    private static Task<List<string>> ListDistributors(IQuerySession session)
    {
        var accounts = session.TableOf<Account>();
        return session.ListTexts(
            $"""
            with recursive firsts(id) as (
                select min(id) from {accounts}
                union all
                select (select min(id) from {accounts} where id > left(firsts.id, 5) || 'F')
                from firsts where firsts.id is not null)
            select substr(id, 3, 3) from firsts where id is not null
            """
        );
    }
}
