using Billing.Invoicing.Common;

namespace Billing.Invoicing.Issuing.Runs;

/// <summary>Decides when a run is due, and whether a request needs a new one.</summary>
internal static class RunSchedule
{
    public static LocalDate ThisMonthsDay(LocalDate today, RunSettings settings) =>
        today.ToYearMonth().OnDayOfMonth(settings.Day);

    /// <summary>The day of the next monthly run. It is in the past if this month's is late.</summary>
    public static LocalDate NextMonthlyDay(LocalDate thisMonthsDay, IEnumerable<BillRun> runsSinceThen)
    {
        var hasStarted = runsSinceThen.Any(run => run.Scope == RunScope.All);
        return hasStarted ? thisMonthsDay.PlusMonths(1) : thisMonthsDay;
    }

    /// <summary>Each question costs a query, so it is asked only if those before it leave the matter open.</summary>
    /// <returns>The kind of run that should start by itself today, if any.</returns>
    public static async Task<RunScope?> FindDue(
        LocalDate today,
        RunSettings settings,
        Func<Task<LocalDate>> nextMonthlyDay,
        Func<Task<bool>> hasBillsToRetry,
        Func<Task<LocalDate?>> nextDeadline
    )
    {
        if (!settings.Automatic)
        {
            return null;
        }

        if (await nextMonthlyDay() <= today)
        {
            return RunScope.All;
        }

        return await hasBillsToRetry() || await nextDeadline() <= today ? RunScope.Held : null;
    }

    /// <summary>Gives a new run, unless one like it is under way, or the same request has started one today.</summary>
    /// <param name="request">Stands for the request's Idempotency-Key.</param>
    public static BillRun StartOrJoin(IEnumerable<BillRun> earlier, LocalDate today, RunScope scope, string? request)
    {
        var todaysRuns = earlier.Where(run => run.Day == today).ToList();
        if (todaysRuns.Find(run => run.Scope == scope && (!run.Finished || IsSameRequest(run))) is { } existing)
        {
            return existing;
        }

        var id = $"{today.Iso()}-{todaysRuns.Count + 1:D5}";
        return new BillRun(id, today, scope, RunState.Starting) { Request = request };

        bool IsSameRequest(BillRun run) => request is not null && run.Request == request;
    }
}
