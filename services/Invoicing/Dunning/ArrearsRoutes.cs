using Billing.Invoicing.Accounts;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Dunning.Notices;
using Billing.Invoicing.Dunning.Suspensions;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using Answer = Microsoft.AspNetCore.Http.HttpResults.Results<
    Microsoft.AspNetCore.Http.HttpResults.Ok<Billing.Invoicing.Dunning.ArrearsView>,
    Microsoft.AspNetCore.Http.HttpResults.ProblemHttpResult
>;

namespace Billing.Invoicing.Dunning;

internal static class ArrearsRoutes
{
    public static void MapArrears(this IEndpointRouteBuilder routes)
    {
        routes
            .MapGet("/arrears/proposals", ListProposals)
            .WithSummary("The supplies for which a suspension is proposed");
        routes
            .MapGet("/arrears/requests-in-doubt", ListRequestsInDoubt)
            .WithSummary("The supplies whose request to suspend may have to be revoked, as after a payment");
        routes
            .MapGet("/arrears/unreceived-notices", ListUnreceived)
            .WithSummary("The formal notices for unpaid bills that came back, or have long had no receipt");
        routes
            .MapGet("/supplies/{id}/arrears", Show)
            .WithSummary("A supply's overdue bills, notices and requests to suspend, and why it is chased no further");
        routes
            .MapPost("/supplies/{id}/arrears/protection", SetProtection)
            .WithSummary("Says whether the customer cannot be disconnected, or leaves that to the RCU extract");
        routes
            .MapPost("/supplies/{id}/arrears/suspension", ReportSuspension)
            .WithSummary("Records a request to suspend, its outcome, or its revocation");
        routes
            .MapPost("/supplies/{id}/arrears/suspension/take-back", TakeBackSuspension)
            .WithSummary("Takes back the latest entry on a suspension");
        routes
            .MapPost("/documents/{id}/receipt", RecordReceipt)
            .WithSummary("Records or corrects the day on which a formal notice was received, or that it came back");
        routes
            .MapPost("/documents/{id}/new-notice", SendAgain)
            .WithSummary("Sends a new formal notice, to today's addresses, in place of one that came back");
    }

    private static Task<Page<ArrearsView>> ListProposals(
        Store store,
        ArrearsQueries queries,
        [AsParameters] PageRequest page
    ) => store.InTransaction(work => queries.ListProposals(work, page));

    private static Task<Page<ArrearsView>> ListRequestsInDoubt(
        Store store,
        ArrearsQueries queries,
        [AsParameters] PageRequest page
    ) => store.InTransaction(work => queries.ListRequestsInDoubt(work, page));

    private static async Task<Page<FormalNoticeView>> ListUnreceived(
        Store store,
        ArrearsQueries queries,
        IClock clock,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        return await queries.ListUnreceived(session, page, clock.Today());
    }

    private static async Task<Answer> Show(Store store, ArrearsQueries queries, SupplyId id)
    {
        if (await store.Find<Account>(id.ToString()) is not { Supply: not null })
        {
            return Refuse.NotFound($"supply {id}");
        }

        var views = await store.InTransaction(work => queries.Load(work, [id.ToString()]));
        return TypedResults.Ok(views[0]);
    }

    private static Task<Answer> SetProtection(DunningCommands commands, SupplyId id, ProtectionChoice choice) =>
        commands.Act(id, (supply, _) => new SuspensionActions(supply).SetProtection(choice));

    private static Task<Answer> ReportSuspension(DunningCommands commands, SupplyId id, SuspensionReport report) =>
        commands.Act(id, (supply, _) => new SuspensionActions(supply).Report(report));

    private static Task<Answer> TakeBackSuspension(DunningCommands commands, SupplyId id, SuspensionTakeBack entry) =>
        commands.Act(id, (supply, _) => new SuspensionActions(supply).TakeBack(entry));

    private static Task<Answer> RecordReceipt(
        Store store,
        DunningCommands commands,
        string id,
        NoticeReceipt receipt
    ) => ActOnNotice(store, commands, id, (actions, letter) => actions.RecordReceipt(id, letter.Sent?.On, receipt));

    private static Task<Answer> SendAgain(Store store, DunningCommands commands, string id, GivenReason reason) =>
        ActOnNotice(store, commands, id, (actions, _) => actions.SendAgain(id, reason));

    private static async Task<Answer> ActOnNotice(
        Store store,
        DunningCommands commands,
        string id,
        Func<NoticeActions, PaperRecord, string?> decide
    )
    {
        if (await store.Find<FormalNotice>(id) is not { } notice)
        {
            return Refuse.NotFound($"formal notice {id} that takes a receipt");
        }

        return await commands.Act(notice.Issued.Supply, (supply, letters) =>
            decide(new NoticeActions(supply), letters[id])
        );
    }
}
