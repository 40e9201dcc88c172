using Billing.Inputs;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Files;
using Marten;

namespace Billing.IndexIngestion.Rates;

/// <summary>The life of a file of rates: it is proposed, and then confirmed or discarded.</summary>
internal static class RateCommands
{
    private const int MostWarnings = 20;

    /// <summary>Every import, under one lock: their order decides which rate wins.</summary>
    public static async Task<IReadOnlyList<RateImport>> LockAndLoadAll(UnitOfWork work)
    {
        await work.Lock("rates");
        return await work.Session.Query<RateImport>().ToListAsync();
    }

    /// <returns>What the operator should know.</returns>
    public static async Task<List<string>> Propose(
        UnitOfWork work,
        FileRecord file,
        RatesContent content,
        LocalDate today,
        RateSettings settings
    )
    {
        var all = await LockAndLoadAll(work);
        var isKnown = all.Any(import => import.Id == file.Id);
        if (isKnown || content.Rows == 0)
        {
            return [];
        }

        var import = new RateImport(file.Id, new RatesReceived(file.Name, today, content.Rates, content.Components));
        work.Append(import, [import.Received]);

        // What ships with a new installation needs no confirming. What ships with a later release does, as it may
        // replace the operator's own.
        if (file.Shipped && IsFirstOfItsKind(content, all))
        {
            Confirm(work, import, all, today);
            return [];
        }

        work.Publish(new RatesProposed(file.Id, content.Rates, content.Components));
        var proposal = Proposal.From(import, all, settings);
        var changeCount = proposal.Changes.Count + proposal.Components.Count;
        return
        [
            $"{changeCount} changes wait to be confirmed at /api/rates/proposals/{file.Id}",
            .. proposal.DescribeFarChanges().Take(MostWarnings),
            .. NarrowerRates.Warn(content.Rates, RateImport.BuildRateBook(all)).Take(MostWarnings),
        ];
    }

    /// <summary>Takes shipped rates where no value is known. Replacing nothing, they need no confirming.</summary>
    /// <returns>What the operator should know.</returns>
    public static async Task<List<string>> FillGaps(
        UnitOfWork work,
        FileRecord file,
        RatesContent content,
        LocalDate today
    )
    {
        var all = await LockAndLoadAll(work);
        if (all.Any(import => import.Id == file.Id))
        {
            return [];
        }

        var fillings = RateGaps.CutToGaps(content.Rates, all);
        if (fillings.Count > 0)
        {
            var import = new RateImport(file.Id, new RatesReceived(file.Name, today, fillings, Components: []));
            work.Append(import, [import.Received]);
            Confirm(work, import, all, today);
        }

        var cutCount = content.Rates.Except(fillings).Count();
        return cutCount == 0 ? [] : [$"rows that were left out on the days which already have a value: {cutCount}"];
    }

    public static RateImport Confirm(UnitOfWork work, RateImport import, IReadOnlyList<RateImport> all, LocalDate today)
    {
        var sequence = all.Count(other => other.Confirmed is not null) + 1;
        var confirmation = new RatesConfirmed(sequence, today);
        var confirmed = import with { Confirmed = confirmation };
        work.Append(confirmed, [confirmation]);
        work.Publish(confirmed.ToPublication());
        return confirmed;
    }

    public static RateImport Discard(UnitOfWork work, RateImport import, LocalDate today)
    {
        var discarded = import with { Discarded = new RatesDiscarded(today) };
        work.Append(discarded, [discarded.Discarded]);
        return discarded;
    }

    /// <summary>Whatever the file replaced is in force again.</summary>
    public static async Task TakeBack(UnitOfWork work, string fileId, RatesTakenBack takenBack)
    {
        var all = await LockAndLoadAll(work);
        if (all.FirstOrDefault(known => known.Id == fileId) is not { TakenBack: null } import)
        {
            return;
        }

        var withdrawn = import with { TakenBack = takenBack };
        work.Append(withdrawn, [takenBack]);
        if (withdrawn.Confirmed is not null)
        {
            work.Publish(withdrawn.ToPublication());
        }
    }

    /// <summary>Whether no rates are in force yet or, for a file of components, no components.</summary>
    private static bool IsFirstOfItsKind(RatesContent content, IReadOnlyList<RateImport> all)
    {
        var inForce = all.Where(import => import.Confirmed is not null).Select(import => import.Received);
        return content.Rates.Count > 0
            ? inForce.All(received => received.Rates.Count == 0)
            : inForce.All(received => received.Components.Count == 0);
    }
}
