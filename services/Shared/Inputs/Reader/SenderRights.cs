namespace Billing.Inputs;

/// <summary>A distributor may send only meter data, and only of its own PODs.</summary>
internal static class SenderRights
{
    public static MeterContent Read(
        Sender sender,
        FileKind kind,
        Func<ReadContext, FileContent> read,
        ReadContext intake
    )
    {
        var content = kind is FileKind.DistributorMessage or FileKind.SiiFlow or FileKind.CurveExport
            ? (MeterContent)read(intake)
            : throw new RefusalException(
                $"a distributor may send only SII measure flows, curve exports and zips of these, and this file is {(kind == FileKind.Unknown ? "none of them, or is damaged" : $"of the kind {kind.Word()}")}"
            );

        HashSet<Pod> foreign = [];
        return new MeterContent
        {
            Readings = Own(content.Readings, each => each.Pod),
            Curves = Own(content.Curves, each => each.Pod),
            Periods = Own(content.Periods, each => each.Pod),
            Technical = Own(content.Technical, each => each.Pod),
        };

        List<Row<T>> Own<T>(IReadOnlyList<Row<T>> rows, Func<T, Pod> podOf)
        {
            foreach (var row in rows.Where(row => !sender.Owns(podOf(row.Value)) && foreign.Add(podOf(row.Value))))
            {
                intake.SetAside(
                    row.Line,
                    $"{podOf(row.Value)} is another distributor's POD: {sender.Name} speaks only for {string.Join(", ", sender.Codes.Select(code => $"IT{code}E…"))}"
                );
            }

            return [.. rows.Where(row => sender.Owns(podOf(row.Value)))];
        }
    }
}
