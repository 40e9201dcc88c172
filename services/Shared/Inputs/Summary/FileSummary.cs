using System.Text.Json.Nodes;
using Billing.Inputs.Summary;
using Billing.Pricing.Calendar;

namespace Billing.Inputs;

/// <summary>What is understood of a file, or why it is refused, as one JSON object. Nothing is stored.</summary>
public static class FileSummary
{
    private const int RowsListed = 500;
    private const int RowsListedInZip = 10;

    public static JsonObject Describe(
        string name,
        Stream seekable,
        Pod? pod,
        ReadOptions options,
        BandCalendar calendar
    )
    {
        if (Archives.IsArchive(seekable))
        {
            return DescribeZip(name, seekable, pod, options, calendar);
        }

        if (seekable.Length > Limits.FileBytes)
        {
            return DescribeFile(name, ReadContext.Refuse(FileKind.Unknown, Limits.FileTooLarge), RowsListed, calendar);
        }

        var content = new byte[seekable.Length];
        seekable.ReadExactly(content);
        var result = Preview(new InputFile(name, content, pod), options);
        return DescribeFile(name, result, RowsListed, calendar);
    }

    private static JsonObject DescribeZip(
        string name,
        Stream seekable,
        Pod? pod,
        ReadOptions options,
        BandCalendar calendar
    )
    {
        var files = new JsonArray();
        var problems = new List<Problem>();
        var months = new MonthTotals(calendar);
        var rows = 0;
        foreach (var file in Archives.Unpack(name, seekable))
        {
            var result = Preview(file, pod, options);
            var isRefusalOfWholeZip = file.Name == name;
            if (isRefusalOfWholeZip)
            {
                problems.AddRange(result.Problems);
                continue;
            }

            files.Add(DescribeFile(file.Name, result, RowsListedInZip, calendar));
            if (result.Problems is [var first, ..])
            {
                problems.Add(first with { Cause = $"{file.Name}: {first.Cause}" });
            }

            months.Add(result.Content);
            rows += result.Content?.Rows ?? 0;
        }

        var summary = StartSummary(name, FileKind.Archive, problems, notes: [], rows, months);
        summary["files"] = files;
        return summary;
    }

    private static ReadResult Preview(Unpacked file, Pod? pod, ReadOptions options) =>
        file switch
        {
            { Content: { } content } => Preview(new InputFile(file.Name, content, pod), options),
            { Refusal: { } cause } => ReadContext.Refuse(FileKind.Unknown, cause),
            _ => throw new ArgumentException($"{file.Name} has neither content nor a refusal.", nameof(file)),
        };

    private static ReadResult Preview(InputFile file, ReadOptions options) =>
        InputReader.Read(new ReadContext(file, options) { IsPreview = true });

    private static JsonObject DescribeFile(string name, ReadResult result, int mostRows, BandCalendar calendar)
    {
        var months = new MonthTotals(calendar);
        months.Add(result.Content);

        var lists = RowListing.ListRows(result.Content);
        List<string> notes = [.. result.Notes];
        foreach (var list in lists.Where(list => list.Count > mostRows))
        {
            notes.Add($"only the first {mostRows} of {list.Count:N0} {list.Name} are listed");
        }

        var summary = StartSummary(name, result.Kind, result.Problems, notes, result.Content?.Rows ?? 0, months);
        foreach (var list in lists)
        {
            summary[list.Name] = new JsonArray([.. list.Rows.Take(mostRows)]);
        }

        if (result.Content is OfferContent file)
        {
            summary["offer"] = RowListing.DescribeOffer(file.Offer);
        }

        return summary;
    }

    /// <summary>The fields that every summary starts with.</summary>
    private static JsonObject StartSummary(
        string name,
        FileKind kind,
        IReadOnlyList<Problem> problems,
        IReadOnlyList<string> notes,
        int rows,
        MonthTotals months
    )
    {
        var summary = RowListing.ToJson(
            new
            {
                File = name,
                Kind = kind,
                Refused = problems.Count > 0,
                problems,
                notes,
                rows,
            }
        );
        var alwaysListsMonths = kind is FileKind.GmePrices or FileKind.MonthlyPun or FileKind.CurveExport;
        if (alwaysListsMonths || months.HasData)
        {
            summary["months"] = months.ToJson();
        }

        return summary;
    }
}
