namespace Billing.Inputs;

/// <summary>A distributor may send only meter data, and only of its own PODs.</summary>
internal sealed class SenderRights(Sender sender, ReadContext context)
{
    private readonly HashSet<Pod> _reportedPods = [];

    /// <summary>Refuses a file that is not meter data, and sets aside the rows of other distributors' PODs.</summary>
    public static MeterContent ReadPermitted(Sender sender, FileFormat format, ReadContext context)
    {
        RequireMeterData(format.Kind);
        var content = (MeterContent)format.Read(context);
        var rights = new SenderRights(sender, context);
        return new MeterContent
        {
            Readings = rights.KeepOwn(content.Readings, reading => reading.Pod),
            Curves = rights.KeepOwn(content.Curves, curve => curve.Pod),
            Periods = rights.KeepOwn(content.Periods, period => period.Pod),
            Technical = rights.KeepOwn(content.Technical, data => data.Pod),
        };
    }

    private static void RequireMeterData(FileKind kind)
    {
        if (kind is FileKind.DistributorMessage or FileKind.SiiFlow or FileKind.CurveExport)
        {
            return;
        }

        var actual = kind == FileKind.Unknown ? "none of them, or is damaged" : $"of the kind {kind.Word()}";
        throw new RefusalException(
            $"a distributor may send only SII measure flows, curve exports and zips of these, and this file is {actual}"
        );
    }

    /// <summary>Another distributor's POD is reported once, however many rows it has.</summary>
    private List<Row<T>> KeepOwn<T>(IReadOnlyList<Row<T>> rows, Func<T, Pod> getPod)
    {
        var own = new List<Row<T>>();
        foreach (var row in rows)
        {
            var pod = getPod(row.Value);
            if (sender.Owns(pod))
            {
                own.Add(row);
            }
            else if (_reportedPods.Add(pod))
            {
                var prefixes = string.Join(", ", sender.Codes.Select(code => $"IT{code}E…"));
                context.SetAside(
                    row.Line,
                    $"{pod} is another distributor's POD: {sender.Name} speaks only for {prefixes}"
                );
            }
        }

        return own;
    }
}
