using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Technical;

/// <summary>
/// An RCU extract is a picture of its month. A value in it changes the terms only if nothing else accounts for it, so
/// one that repeats what was known cannot undo a change that is later dated back.
/// </summary>
internal static class ExtractRows
{
    /// <summary>
    /// The first edition of the reader stored an extract's rows as dated changes. They stand until their file is read
    /// again, and its rows take their place.
    /// </summary>
    public static List<TermsChanged> DropReplaced(List<TermsChanged> changes)
    {
        var rows = changes.FindAll(changed => changed.FromExtract);
        return changes.FindAll(changed => changed.FromExtract || !rows.Exists(row => Replaces(row, changed)));
    }

    /// <summary>
    /// The changes, with each extract's row cut down to its news. They are gone through by their stamps, so the order
    /// in which they arrived does not matter.
    /// </summary>
    public static List<TermsChanged> KeepNews(Terms signed, List<TermsChanged> changes)
    {
        if (!changes.Exists(changed => changed.FromExtract))
        {
            return changes;
        }

        List<Known> known = [];
        foreach (var changed in TermsTimeline.InOrder(changes).OrderBy(changed => changed.Stamp, Stamp.Order))
        {
            var latest = new Known(changed, StatedKw: changed.Change.Kw);
            known.Add(latest);

            // A dated change may account for what an earlier extract was the first to show.
            var rowsToJudge = changed.FromExtract ? [latest] : known.FindAll(earlier => earlier.Changed.FromExtract);
            foreach (var row in rowsToJudge)
            {
                CutToNews(row, known, signed);
            }
        }

        return known.ConvertAll(kept => kept.Changed);
    }

    /// <summary>A row that came in two files was kept once, with either as its source.</summary>
    private static bool Replaces(TermsChanged row, TermsChanged earlier)
    {
        var saysTheSame = earlier.Stamp == row.Stamp && earlier.Change == row.Change;
        return saysTheSame || earlier.Source == row.Source;
    }

    private static void CutToNews(Known row, List<Known> known, Terms signed)
    {
        known.Remove(row);
        var others = TermsTimeline.InOrder(known.Select(other => other.Changed)).Select(other => other.Change);
        var news = new KnownTerms(signed, [.. others]).FindNews(row.Changed.Change, row.StatedKw);
        if (news.SetsAnyField())
        {
            known.Add(row with { Changed = row.Changed with { Change = news } });
        }
    }

    /// <param name="StatedKw">The committed power as it was stated, even if that was no news.</param>
    private sealed record Known(TermsChanged Changed, decimal? StatedKw);
}
