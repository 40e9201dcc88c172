using System.ComponentModel;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using DebtAnswer = Microsoft.AspNetCore.Http.HttpResults.Results<
    Microsoft.AspNetCore.Http.HttpResults.Ok<Billing.Invoicing.Receivables.Debts.DebtView>,
    Microsoft.AspNetCore.Http.HttpResults.ProblemHttpResult
>;

namespace Billing.Invoicing.Arrangements;

internal enum ArrangedDebts
{
    All,
    Disputed,
    LongDisputed,
    InParts,
    Broken,
    LeftOver,
}

internal static class ArrangementRoutes
{
    public static void MapArrangements(this IEndpointRouteBuilder api)
    {
        api.MapGet("/arrangements", List)
            .WithTags("Payments")
            .WithSummary("The bills that are disputed, being paid in parts, or too small to chase");

        var debt = api.MapGroup("/debts/{number}").WithTags("Payments");
        debt.MapPost("/schedule", AgreeSchedule)
            .WithSummary("Agrees that this bill, and any others of its supply, is paid in parts");
        debt.MapPost("/schedule/withdrawal", WithdrawSchedule)
            .WithSummary("Withdraws the schedule that this bill is in, for all its bills");
        debt.MapPost("/dispute", OpenDispute)
            .WithSummary("Holds a bill, or part of it, for a dispute: it is neither chased nor debited");
        debt.MapPost("/dispute/outcome", CloseDispute).WithSummary("Ends a dispute, and gives a new day to pay");
        debt.MapPost("/write-offs", WriteOff).WithSummary("Writes off what is open of a bill, or part of it");
        debt.MapPost("/write-offs/{position}/take-back", TakeBackWriteOff)
            .WithSummary("Puts what was written off back on the bill");
    }

    private static async Task<Page<DebtView>> List(
        Store store,
        IClock clock,
        ArrangementSettings settings,
        [Description("all, disputed, long-disputed, in-parts, broken or left-over")] string? which,
        [AsParameters] PageRequest page
    )
    {
        var today = clock.Today().Iso();
        var longAgo = clock.Today().PlusDays(-settings.LongDisputeDays).Iso();
        var leftOver = SmallAmount.LeftOver.Word();

        await using var session = store.OpenReadSession();
        var arranged = session.Query<Debt>().Where(debt => debt.Arranged);
        var wanted = RouteParameters.ParseChoice<ArrangedDebts>(which ?? "all") switch
        {
            ArrangedDebts.All => arranged,
            ArrangedDebts.Disputed => arranged.Where(debt => debt.DisputedKey != null),
            ArrangedDebts.LongDisputed => arranged.Where(debt => debt.DisputedKey!.CompareTo(longAgo) <= 0),
            ArrangedDebts.InParts => arranged.Where(debt => debt.KeptKey != null),
            ArrangedDebts.Broken => arranged.Where(debt => debt.KeptKey!.CompareTo(today) < 0),
            ArrangedDebts.LeftOver => arranged.Where(debt => debt.SmallKey == leftOver),
        };
        var debts = await page.Fetch(wanted);
        return debts.Select(DebtView.From);
    }

    private static Task<DebtAnswer> AgreeSchedule(
        ArrangementCommands commands,
        string number,
        ScheduleRequest request
    ) => commands.Act(number, (ledger, debt) => new ScheduleActions(ledger, debt).Agree(request));

    private static Task<DebtAnswer> WithdrawSchedule(
        ArrangementCommands commands,
        string number,
        GivenReason request
    ) => commands.Act(number, (ledger, debt) => new ScheduleActions(ledger, debt).Withdraw(request));

    private static Task<DebtAnswer> OpenDispute(ArrangementCommands commands, string number, DisputeRequest request) =>
        commands.Act(number, (ledger, debt) => new DisputeActions(ledger, debt).Open(request));

    private static Task<DebtAnswer> CloseDispute(ArrangementCommands commands, string number, OutcomeRequest request) =>
        commands.Act(number, (ledger, debt) => new DisputeActions(ledger, debt).Close(request));

    private static Task<DebtAnswer> WriteOff(ArrangementCommands commands, string number, WriteOffRequest request) =>
        commands.Act(number, (ledger, debt) => new WriteOffActions(ledger, debt).WriteOff(request));

    private static Task<DebtAnswer> TakeBackWriteOff(
        ArrangementCommands commands,
        string number,
        [Description("Which of the bill's write-offs, counted from 1")] int position,
        GivenReason request
    ) => commands.Act(number, (ledger, debt) => new WriteOffActions(ledger, debt).TakeBack(position, request));
}
