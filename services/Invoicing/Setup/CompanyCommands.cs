using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Invoicing.Companies;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Issuing.Holds;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Companies;
using Marten;

namespace Billing.Invoicing.Setup;

/// <summary>
/// Changes the company, by a request or by new settings. It does so between two steps of a run and between two batches
/// of documents, so each document is issued and produced under one company.
/// </summary>
internal sealed class CompanyCommands(CompanySettings settings, RunSignal runs)
{
    public async Task<CompanyAmendment> Change(UnitOfWork work, ChangeCompany request)
    {
        await work.Lock(Locks.Runs);
        var amendment = CompanyAmendment.Decide(await CompanyStore.LoadStored(work.Session), request, settings);
        if (amendment is not { Changed: { } changed, Company: var company })
        {
            return amendment;
        }

        work.Append(company, [changed]);
        var values = company.ToValues();
        var logo = request.Logo is { Length: > 0 } uploaded
            ? uploaded
            : await CompanyLogoQueries.LoadStored(work.Session, values);
        if (logo is not null)
        {
            work.Store(CompanyLogo.From(logo));
        }

        work.Publish(new CompanyPublished(company.Revision, company.ToCopy().Details) { Logo = logo });
        await RenewIssuer(work, values);
        return amendment;
    }

    /// <summary>At start, since the settings may not be those of the last one.</summary>
    public async Task AdoptSettings(UnitOfWork work)
    {
        await work.Lock(Locks.Runs);
        var stored = await CompanyStore.LoadStored(work.Session);
        await RenewIssuer(work, stored.ToValues());
    }

    /// <summary>The documents that are issued and not yet produced keep the company as it was.</summary>
    private static async Task TieWaitingDocuments(UnitOfWork work, IssuerCopy former)
    {
        var id = former.ComputeFingerprint();
        string[] notProduced = [PaperSteps.Make, PaperSteps.Mend];
        var tied = await work.Execute(
            $"""
            update {work.Session.TableOf<PaperRecord>()} set data = data || jsonb_build_object('issuer', $1::text)
            where data ->> 'next' = any($2) and data ->> 'issuer' is null
            """,
            id,
            notProduced
        );
        if (tied > 0)
        {
            work.Store(former with { Id = id });
        }
    }

    private static bool DifferInEssentials(CompanyValues former, CompanyValues company) =>
        IssuerFields.Essential.Any(field => former[field] != company[field]);

    private async Task RenewIssuer(UnitOfWork work, CompanyValues stored)
    {
        await work.Lock(Locks.Rendering);
        var company = settings.LayOver(stored).ShownOnDocuments();
        var logoOfSetting = settings.Logo is { } image ? CompanyLogo.From(image) : null;
        if (logoOfSetting is not null)
        {
            company = company.With(IssuerFields.Logo.Name, logoOfSetting.Id);
            work.Store(logoOfSetting);
        }

        var current = new IssuerCopy(IssuerCopy.Current, company.ByName);
        var former = await work.Session.LoadAsync<IssuerCopy>(IssuerCopy.Current);
        if (former?.ComputeFingerprint() == current.ComputeFingerprint())
        {
            return;
        }

        work.Store(current);
        if (former is null)
        {
            return;
        }

        if (former.ToValues().CanIssue)
        {
            await TieWaitingDocuments(work, former);
        }

        if (company.CanIssue && DifferInEssentials(former.ToValues(), company))
        {
            await RetryHeldBills(work);
        }
    }

    private async Task RetryHeldBills(UnitOfWork work)
    {
        if (await work.Session.Query<Account>().AnyAsync(account => account.Held))
        {
            HoldSweepCommands.Request(work);
            work.AfterCommit(runs.Wake);
        }
    }
}
