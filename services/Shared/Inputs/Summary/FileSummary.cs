using System.Text.Json;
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
            return Describe(name, ReadContext.Refuse(FileKind.Unknown, Limits.FileTooLarge), RowsListed, calendar);
        }

        var content = new byte[seekable.Length];
        seekable.ReadExactly(content);
        return Describe(name, Preview(new InputFile(name, content, pod), options), RowsListed, calendar);
    }

    private static JsonObject DescribeZip(
        string name,
        Stream seekable,
        Pod? pod,
        ReadOptions options,
        BandCalendar calendar
    )
    {
        var (files, problems, months, rows) = (new JsonArray(), new List<Problem>(), new MonthTotals(calendar), 0);
        foreach (var member in Archives.Unpack(name, seekable))
        {
            var result = member.Content is null
                ? ReadContext.Refuse(FileKind.Unknown, member.Refusal!)
                : Preview(new InputFile(member.Name, member.Content, pod), options);
            if (member.Name == name)
            {
                problems.AddRange(result.Problems);
                continue;
            }

            files.Add(Describe(member.Name, result, RowsListedInZip, calendar));
            problems.AddRange(
                result.Problems.Take(1).Select(first => first with { Cause = $"{member.Name}: {first.Cause}" })
            );
            months.Add(result.Content);
            rows += result.Content?.Rows ?? 0;
        }

        var summary = Heading(name, FileKind.Archive, problems, [], rows, months);
        summary["files"] = files;
        return summary;
    }

    private static ReadResult Preview(InputFile file, ReadOptions options) =>
        InputReader.Read(new ReadContext(file, options) { IsPreview = true });

    private static JsonObject Describe(string name, ReadResult result, int mostRows, BandCalendar calendar)
    {
        var months = new MonthTotals(calendar);
        months.Add(result.Content);
        var lists = RowListing.Of(result.Content).ToList();
        var cut = lists
            .Where(list => list.Count > mostRows)
            .Select(list => $"only the first {mostRows} of {list.Count:N0} {list.Name} are listed");
        var summary = Heading(
            name,
            result.Kind,
            result.Problems,
            [.. result.Notes, .. cut],
            result.Content?.Rows ?? 0,
            months
        );
        foreach (var list in lists)
        {
            summary[list.Name] = new JsonArray([.. list.Rows.Take(mostRows)]);
        }

        if (result.Content is OfferContent file)
        {
            summary["offer"] = RowListing.Of(file.Offer);
        }

        return summary;
    }

    private static JsonObject Heading(
        string name,
        FileKind kind,
        IReadOnlyList<Problem> problems,
        IReadOnlyList<string> notes,
        int rows,
        MonthTotals months
    )
    {
        var heading = JsonSerializer
            .SerializeToNode(
                new
                {
                    File = name,
                    Kind = kind,
                    Refused = problems.Count > 0,
                    problems,
                    notes,
                    rows,
                },
                BillingJson.Options
            )!
            .AsObject();
        if (months.Applies || kind is FileKind.GmePrices or FileKind.MonthlyPun or FileKind.CurveExport)
        {
            heading["months"] = months.ToJson();
        }

        return heading;
    }
}
