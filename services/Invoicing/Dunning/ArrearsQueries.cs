using Billing.Invoicing.Documents;
using Billing.Invoicing.Dunning.Notices;
using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Dunning;

/// <summary>What the office is shown of arrears.</summary>
internal sealed class ArrearsQueries(ArrearsStore arrears, DunningRules rules)
{
    private const string IsProposed = $"{Debt.IsUnpaid} and data ->> 'stage_key' = 'suspension-proposed'";
    private const string IsInDoubt = "(data ->> 'request_in_doubt')::boolean = true";

    public Task<Page<ArrearsView>> ListProposals(UnitOfWork work, PageRequest page) =>
        ListSupplies(work, IsProposed, page);

    public Task<Page<ArrearsView>> ListRequestsInDoubt(UnitOfWork work, PageRequest page) =>
        ListSupplies(work, IsInDoubt, page);

    public async Task<List<ArrearsView>> Load(UnitOfWork work, IReadOnlyList<string> ids)
    {
        var supplies = await arrears.Read(work, ids);
        var letters = await work.Load<PaperRecord>(
            supplies.SelectMany(supply => supply.Notices, (_, notice) => notice.Id)
        );

        // A debt that is paid is not loaded, and may be the one that puts a request in doubt.
        var inDoubt = await work.Session.ListTexts(
            $"""
            select data ->> 'supply_key' from {work.Session.TableOf<Debt>()}
            where data ->> 'supply_key' = any($1) and {IsInDoubt}
            """,
            [ids.ToArray()]
        );
        var views = supplies.Select(supply => ArrearsView.From(supply, letters));
        return [.. views.Select(view => view with { RequestInDoubt = inDoubt.Contains(view.Supply.ToString()) })];
    }

    /// <summary>Those that came back or are long awaited, while a bill that they list is unpaid.</summary>
    public async Task<Page<FormalNoticeView>> ListUnreceived(IQuerySession session, PageRequest page, LocalDate today)
    {
        var ids = await session.ListTexts(
            $"""
            select id from {session.TableOf<FormalNotice>()} as notice
            where id > $1
                and (data ->> 'trouble_key' = $2 or (data ->> 'trouble_key' = $3 and data -> 'issued' ->> 'on' <= $4))
                and exists (
                    select from {session.TableOf<Debt>()}
                    where data ->> 'supply_key' = notice.data ->> 'supply_key' and {Debt.IsUnpaid}
                        and notice.data -> 'issued' -> 'bills' @> (data -> 'number'))
            order by id limit {page.Size() + 1}
            """,
            page.After ?? "",
            ReceiptOutcome.Returned.Word(),
            ReceiptOutcome.Awaited.Word(),
            today.PlusDays(-rules.Settings.ReceiptDays).Iso()
        );
        var listed = page.Cut(ids, id => id);
        var notices = (await session.LoadMany<FormalNotice>(listed.Items)).ToDictionary(notice => notice.Id);
        var letters = (await session.LoadMany<PaperRecord>(listed.Items)).ToDictionary(letter => letter.Id);
        return listed.Select(id => FormalNoticeView.From(notices[id], letters[id]));
    }

    private async Task<Page<ArrearsView>> ListSupplies(UnitOfWork work, string whichDebts, PageRequest page)
    {
        var ids = await work.Session.ListTexts(
            $"""
            select distinct data ->> 'supply_key' from {work.Session.TableOf<Debt>()}
            where {whichDebts} and data ->> 'supply_key' > $1 order by 1 limit {page.Size() + 1}
            """,
            page.After ?? ""
        );
        var listed = page.Cut(ids, id => id);
        return new Page<ArrearsView>(await Load(work, listed.Items), listed.Next);
    }
}
