using Billing.Inputs;
using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Intake;

/// <summary>A file of meter data, sorted by POD. Each datum has its line of the file as its source.</summary>
internal sealed class MeterFile
{
    private readonly string _fileId;
    private readonly HashSet<Stamp> _stamps;

    public MeterFile(string fileId, MeterContent content)
    {
        _fileId = fileId;
        _stamps =
        [
            .. content.Readings.Select(row => row.Value.Stamp),
            .. content.Curves.Select(row => row.Value.Stamp),
            .. content.Periods.Select(row => row.Value.Stamp),
        ];
        Events = ToEvents(content).ToLookup(entry => entry.Pod, entry => entry.Event);
        CurveDays = content.Curves.ToLookup(row => row.Value.Pod, WithSource);
        ContractData = content
            .Technical.Where(row => ConcernsContract(row.Value))
            .ToLookup(row => row.Value.Pod, row => new SourcedTechnicalData(row.Value, Sources.File(fileId, row.Line)));
    }

    /// <summary>Its readings, its quantities and the digits of its meters.</summary>
    public ILookup<Pod, IMeterEvent> Events { get; }

    public ILookup<Pod, Sourced<CurveDay>> CurveDays { get; }

    /// <summary>The technical data that the supplies service must hear of.</summary>
    public ILookup<Pod, SourcedTechnicalData> ContractData { get; }

    public IEnumerable<Pod> Pods =>
        Events
            .Select(group => group.Key)
            .Union(CurveDays.Select(group => group.Key))
            .Union(ContractData.Select(group => group.Key));

    /// <summary>The other files that gave data with this one's stamp. Any may be an earlier import of it.</summary>
    public IEnumerable<string> FindFilesWithSameStamp(IEnumerable<Meter> meters, IEnumerable<CurveMonth> curves)
    {
        var inMeters = meters.SelectMany(meter => FindFileIds(meter.Readings).Concat(FindFileIds(meter.Periods)));
        var inCurves = curves.SelectMany(curve => FindFileIds(curve.Days));
        return inMeters.Union(inCurves).Where(id => id != _fileId);
    }

    /// <summary>What an earlier import of this file gave the meter, and this one does not.</summary>
    /// <param name="earlierIds">The other ids under which the same bytes were imported.</param>
    public MisreadDataWithdrawn FindMisread(Meter meter, IReadOnlyCollection<string> earlierIds)
    {
        var events = Events[Pod.Parse(meter.Id)];
        var readings = events.OfType<ReadingReceived>().Select(received => received.Reading);
        var periods = events.OfType<PeriodReceived>().Select(received => received.Period);
        return new MisreadDataWithdrawn(
            FindMisread(meter.Readings, readings, earlierIds),
            FindMisread(meter.Periods, periods, earlierIds)
        );
    }

    /// <summary>The days that are new to a month of the curve, and those that were misread before.</summary>
    /// <param name="earlierIds">The other ids under which the same bytes were imported.</param>
    public CurveDaysReceived FindCurveChanges(Pod pod, CurveMonth known, IReadOnlyCollection<string> earlierIds)
    {
        var days = CurveDays[pod].Where(day => CurveMonth.IdFor(day.Value) == known.Id).ToList();
        var misread = FindMisread(known.Days, days, earlierIds).ConvertAll(CurveVersion.From);
        var remaining = known.Without(misread).Select(day => day.Value);
        return new CurveDaysReceived([.. days.ExceptBy(remaining, day => day.Value)]) { Withdrawn = misread };
    }

    /// <summary>Withdraws the readings and quantities that the meter has from this file.</summary>
    /// <param name="earlierIds">The other ids under which the same bytes were imported.</param>
    public IEnumerable<IMeterEvent> TakeBack(
        Meter meter,
        IReadOnlyCollection<string> earlierIds,
        string reason,
        LocalDate today
    )
    {
        var readings = FindMisread(meter.Readings, readNow: [], earlierIds);
        var periods = FindMisread(meter.Periods, readNow: [], earlierIds);
        return
        [
            .. readings.Select(reading => new ReadingTakenBack(reading, reason, today)),
            new MisreadDataWithdrawn(Readings: [], periods),
        ];
    }

    /// <summary>Withdraws the days that a month of the curve has from this file.</summary>
    public CurveDaysReceived TakeBack(CurveMonth known, IReadOnlyCollection<string> earlierIds) =>
        new([]) { Withdrawn = FindMisread(known.Days, readNow: [], earlierIds).ConvertAll(CurveVersion.From) };

    private List<Sourced<T>> FindMisread<T>(
        IEnumerable<Sourced<T>> stored,
        IEnumerable<Sourced<T>> readNow,
        IReadOnlyCollection<string> earlierIds
    )
        where T : MeterDatum
    {
        var fromThisFile = stored.Where(datum =>
            FindFileId(datum) is { } id && (id == _fileId || earlierIds.Contains(id))
        );
        return [.. fromThisFile.Where(datum => readNow.All(now => now.Value != datum.Value))];
    }

    private IEnumerable<string> FindFileIds<T>(IEnumerable<Sourced<T>> stored)
        where T : MeterDatum => stored.Select(FindFileId).OfType<string>();

    /// <returns>Null for a datum that has another stamp than this file's, or that was typed.</returns>
    private string? FindFileId<T>(Sourced<T> datum)
        where T : MeterDatum => _stamps.Contains(datum.Value.Stamp) ? Sources.FindFileId(datum.Source) : null;

    private IEnumerable<(Pod Pod, IMeterEvent Event)> ToEvents(MeterContent content)
    {
        foreach (var row in content.Readings)
        {
            yield return (row.Value.Pod, ReadingReceived.From(WithSource(row)));
        }

        foreach (var row in content.Periods)
        {
            yield return (row.Value.Pod, new PeriodReceived(WithSource(row)));
        }

        foreach (var data in content.Technical.Select(row => row.Value))
        {
            if (data.Digits is { } digits)
            {
                yield return (data.Pod, new DigitsNoted(data.From, data.Stamp, digits));
            }
        }
    }

    /// <summary>The digits alone concern no contract.</summary>
    private static bool ConcernsContract(TechnicalData data)
    {
        var digitsAlone = new TechnicalData(data.Pod, data.From, data.Stamp) { Digits = data.Digits };
        return data != digitsAlone;
    }

    private Sourced<T> WithSource<T>(Row<T> row) => new(row.Value, Sources.File(_fileId, row.Line));
}
