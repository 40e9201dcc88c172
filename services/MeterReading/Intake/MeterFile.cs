using Billing.Inputs;
using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Intake;

/// <summary>A file of meter data, sorted by POD. Each datum has its line of the file as its source.</summary>
internal sealed class MeterFile
{
    private readonly string _fileId;

    public MeterFile(string fileId, MeterContent content)
    {
        _fileId = fileId;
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

    private IEnumerable<(Pod Pod, IMeterEvent Event)> ToEvents(MeterContent content)
    {
        foreach (var row in content.Readings)
        {
            yield return (row.Value.Pod, new ReadingReceived(WithSource(row)));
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
