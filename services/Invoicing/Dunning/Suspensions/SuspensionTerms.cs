using Billing.Invoicing.Dunning.Notices;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Dunning.Suspensions;

/// <summary>Whether a suspension may be asked for on one bill.</summary>
/// <param name="Bar">Null if nothing but time stands in the way.</param>
/// <param name="From">The first day for it. Null until a notice that warns of it is received.</param>
internal sealed record SuspensionVerdict(ChaseBar? Bar, LocalDate? From)
{
    public bool AllowsOn(LocalDate day) => Bar is null && From <= day;
}

/// <summary>The conditions on which a supply may be suspended. It changes nothing.</summary>
internal sealed class SuspensionTerms(SupplyArrears supply)
{
    private LocalDate Today => supply.Today;

    /// <param name="debt">One of <see cref="SupplyArrears.ListUnderNotice"/>.</param>
    public SuspensionVerdict Judge(Debt debt)
    {
        var from = FindFirstDay(debt);
        var underNotice = supply.ListUnderNotice();
        var bar = supply.Pause ?? Overdue.FindRest(debt, Today) ?? FindExemption(underNotice) ?? FindOwnBar(debt, from);
        if (bar is null && from <= Today)
        {
            // Bills whose days are still running must not lift the others over the deposit or the threshold.
            bar = FindExemption(underNotice.FindAll(other => FindFirstDay(other) <= Today));
        }

        return new SuspensionVerdict(bar, from);
    }

    /// <returns>Why the supply is not suspended for these debts, whatever notice it gets; or null.</returns>
    public ChaseBar? FindExemption(IEnumerable<Debt> debts)
    {
        var account = supply.Receivables.Account;
        if (account.RequiredSupply.End < Today)
        {
            return ChaseBar.SupplyEnded;
        }

        if (supply.IsProtected)
        {
            return ChaseBar.Protected;
        }

        var undisputed = debts.Where(debt => !debt.IsDisputed).ToList();
        if (undisputed.Count == 0)
        {
            return ChaseBar.Disputed;
        }

        return undisputed.Sum(debt => Overdue.CalculateWithoutCanone(debt, Today)) switch
        {
            0 => ChaseBar.OnlyCanone,
            var amount when amount <= account.Deposit?.Amount => ChaseBar.WithinDeposit,
            var amount when amount < supply.Rules.Settings.SuspensionThreshold => ChaseBar.UnderThreshold,
            _ => null,
        };
    }

    public List<FormalNotice> ListWarnings(Debt debt) =>
        [.. supply.Notices.Where(notice => notice.WarnsFor(debt.Number))];

    /// <summary>Whether the days of a notice had run when the request was made.</summary>
    public bool WasInTime(SuspensionEntry request) =>
        request.Debts.Select(supply.Receivables.Find).OfType<Debt>().Any(debt => FindFirstDay(debt) <= request.On);

    /// <summary>A later notice that lists the bill again does not restart its days.</summary>
    private LocalDate? FindFirstDay(Debt debt) => ListWarnings(debt).Min(FindFirstDay);

    private LocalDate? FindFirstDay(FormalNotice notice)
    {
        if (notice is not { ReceivedOn: { } received, Issued.SuspensionFrom: { } promised })
        {
            return null;
        }

        return LocalDate.Max(promised, supply.Rules.FindSuspensionDay(received, notice.Issued.PayBy, supply.Voltage));
    }

    private ChaseBar? FindOwnBar(Debt debt, LocalDate? firstDay)
    {
        if (supply.Case.Request is not null)
        {
            return ChaseBar.AlreadyRequested;
        }

        if (debt.ClaimWithoutCanone == 0)
        {
            return ChaseBar.OnlyCanone;
        }

        return ListWarnings(debt) switch
        {
            _ when firstDay is not null => null,
            [] => ChaseBar.NoNotice,
            [.., { Outcome: ReceiptOutcome.Returned }] => ChaseBar.NoticeReturned,
            _ => ChaseBar.NoReceipt,
        };
    }
}
