using Billing.Pricing.Rates;

namespace Billing.IndexIngestion.Rates;

/// <summary>
/// Cuts rates down to the days on which they would replace nothing. A month that lacks a rate waits for it, so what is
/// left cannot change an amount that was billed.
/// </summary>
internal static class RateGaps
{
    /// <param name="imports">Those that wait to be confirmed count too, since they are the supplier's own.</param>
    public static List<Row<Rate>> CutToGaps(IEnumerable<Row<Rate>> rows, IEnumerable<RateImport> imports)
    {
        var standing = imports.Where(import => import.Status is ProposalStatus.Pending or ProposalStatus.Confirmed);
        var known = new RateBook(standing.Select(AsIfConfirmed));
        return [.. rows.SelectMany(row => CutRow(row, known))];
    }

    private static RatesPublished AsIfConfirmed(RateImport import) =>
        new(Sequence: 0, import.Id, import.Received.On, import.Received.Rates, Components: []);

    private static IEnumerable<Row<Rate>> CutRow(Row<Rate> row, RateBook known)
    {
        var rate = row.Value;
        var spans = known.Find(rate.Component, rate.Quota, ListClassesReplacedBy(rate.Class), rate.Days);
        var gaps = spans.Where(span => span.Rate is null);
        return gaps.Select(gap => new Row<Rate>(row.Line, rate with { Days = gap.Days }));
    }

    /// <summary>The class itself, and each one that it wins over for any supply.</summary>
    private static List<string> ListClassesReplacedBy(string rateClass)
    {
        var narrowestFirst = RateClasses.All.Select(RateClasses.AndWider);
        return [.. narrowestFirst.SelectMany(classes => classes.SkipWhile(other => other != rateClass)).Distinct()];
    }
}
