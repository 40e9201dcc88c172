namespace Billing.Inputs.Sii;

/// <summary>
/// The meter data of a whole file, or of one part of it: a flow's block or a message's row.
/// A part's rows join the file's only once all of that part has been read.
/// </summary>
internal sealed class MeterRows
{
    public List<Row<RegisterReading>> Readings { get; } = [];

    public List<Row<CurveDay>> Curves { get; } = [];

    public List<Row<PeriodConsumption>> Periods { get; } = [];

    public List<Row<TechnicalData>> Technical { get; } = [];

    public int Count => Readings.Count + Curves.Count + Periods.Count + Technical.Count;

    public void AddAll(MeterRows part)
    {
        Readings.AddRange(part.Readings);
        Curves.AddRange(part.Curves);
        Periods.AddRange(part.Periods);
        Technical.AddRange(part.Technical);
    }

    /// <summary>
    /// All the rows of a file have one stamp, so nothing could choose between two that contradict each other.
    /// </summary>
    public MeterContent ToContent(ReadContext context) =>
        new()
        {
            Readings = Readings.WithoutRepeats(reading => (ToKey(reading), reading.Kind), Describe, context),
            Curves = Curves.WithoutRepeats(ToKey, Describe, context),
            Periods = Periods.WithoutRepeats(period => (ToKey(period), period.From), Describe, context),
            Technical = Technical.WithoutRepeats(data => (data.Pod, data.From), Describe, context),
        };

    private static DatumKey ToKey(MeterDatum datum) =>
        new(datum.Pod, datum.Day, datum.Quality, datum.Validated, datum.Cancels, datum.Reconstruction);

    private static string Describe(MeterDatum datum) => $"{datum.Pod} on {datum.Day.Iso()}";

    private static string Describe(TechnicalData data) => $"{data.Pod} from {data.From.Iso()}";

    /// <summary>Rows that differ in any of these are different versions, and do not contradict each other.</summary>
    private readonly record struct DatumKey(
        Pod Pod,
        LocalDate Day,
        Quality Quality,
        bool Validated,
        bool Cancels,
        ReconstructionCause? Reconstruction
    );
}
