using Billing.Invoicing.Common;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Documents;

/// <summary>Queues the letters that a contract calls for. Each of its revisions calls for all of them again.</summary>
internal static class LetterCommands
{
    /// <summary>Only those not seen before are queued.</summary>
    public static async Task Queue(UnitOfWork work, IEnumerable<PaperRecord> calledFor)
    {
        var letters = calledFor.DistinctBy(letter => letter.Id).ToList();
        if (letters.Count == 0)
        {
            return;
        }

        var known = await work.Load<PaperRecord>(letters.Select(letter => letter.Id));
        work.Session.Insert<PaperRecord>(letters.Where(letter => !known.ContainsKey(letter.Id)));
    }

    /// <summary>Stops what has not left yet, and queues a letter where the customer was told otherwise.</summary>
    public static async Task FollowReversals(UnitOfWork work, IReadOnlyList<NoticePapers> notices)
    {
        if ((await FindChanges(work, notices)).Count == 0)
        {
            return;
        }

        // A letter may be on its way out at this moment, so the look that counts waits for that.
        await work.Lock(Locks.Rendering, Locks.Mail, Locks.Printing);
        work.Session.Store<PaperRecord>(await FindChanges(work, notices));
    }

    /// <summary>Stops the reminders and formal notices of these supplies that have not left yet.</summary>
    public static async Task StopChasing(UnitOfWork work, List<string> supplies)
    {
        await work.Lock(Locks.Rendering, Locks.Mail, Locks.Printing);
        var papers = await work
            .Session.Query<PaperRecord>()
            .Where(paper => paper.SupplyKey.IsOneOf(supplies))
            .ToListAsync();
        var unsent = papers.Where(paper => paper is { Arrears: not null, Sent: null, Withheld: false });
        work.Session.Store(unsent.Select(paper => paper with { Withheld = true }));
    }

    private static async Task<List<PaperRecord>> FindChanges(UnitOfWork work, IReadOnlyList<NoticePapers> notices)
    {
        var stored = await work.Load<PaperRecord>(notices.SelectMany(notice => notice.Letters, (_, paper) => paper.Id));
        return [.. notices.SelectMany(notice => notice.FindChanges(stored))];
    }
}
