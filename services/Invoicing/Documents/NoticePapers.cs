namespace Billing.Invoicing.Documents;

/// <summary>
/// The letters about one notice that has been taken back: its own, and one for each reversal. Only what the customer
/// needs goes out, so a notice that is taken back before it leaves is never heard of.
/// </summary>
/// <param name="Letters">Oldest first.</param>
internal sealed record NoticePapers(IReadOnlyList<PaperRecord> Letters)
{
    public static IEnumerable<NoticePapers> ForReversed(CustomerSupply signed)
    {
        var notices = PaperRecord.ForTermsNotices(signed).ToList();
        foreach (var reversals in signed.NoticeReversals.GroupBy(reversal => reversal.Place))
        {
            var notice = notices[reversals.Key];
            var later = reversals.Select(
                (reversal, index) =>
                    notice with
                    {
                        Id = $"{notice.Id}-{index + 1}",
                        Kind = PaperKind.TermsReversal,
                        On = reversal.On,
                        Delivery = signed.Supply.TermsOn(reversal.On).Delivery,
                        Reversal = reversal,
                    }
            );
            yield return new NoticePapers([notice, .. later]);
        }
    }

    /// <param name="stored">Those of the letters that exist, by id.</param>
    /// <returns>The records to store, so that the last word which the customer gets is the true one.</returns>
    public IEnumerable<PaperRecord> FindChanges(IReadOnlyDictionary<string, PaperRecord> stored)
    {
        var papers = Letters.Select(letter => stored.GetValueOrDefault(letter.Id) ?? letter).ToList();
        var toSend = FindLetterToSend(papers);
        foreach (var paper in papers.Where(paper => paper.Sent is null))
        {
            var isWithheld = paper.Id != toSend?.Id;
            var isStored = stored.ContainsKey(paper.Id);

            // The notice's own letter is kept in any case, or an older revision of the contract would queue it.
            var isWanted = !isWithheld || paper.Reversal is null;
            if (isStored ? paper.Withheld != isWithheld : isWanted)
            {
                yield return paper with
                {
                    Withheld = isWithheld,
                };
            }
        }
    }

    private static PaperRecord? FindLetterToSend(List<PaperRecord> papers)
    {
        var stands = SaysItStands(papers[^1]);
        if (papers.FindLast(paper => paper.Sent is not null) is not { } lastSent)
        {
            return stands ? papers[0] : null;
        }

        return SaysItStands(lastSent) == stands ? null : papers[^1];
    }

    private static bool SaysItStands(PaperRecord paper) => paper.Reversal?.Stands ?? true;
}
