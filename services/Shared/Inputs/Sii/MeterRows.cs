namespace Billing.Inputs.Sii;

/// <summary>
/// The rows of a block or of a whole flow. A block's rows join the flow's only once all of it has been read.
/// </summary>
internal sealed class MeterRows
{
    public List<Row<RegisterReading>> Readings { get; } = [];

    public List<Row<CurveDay>> Curves { get; } = [];

    public List<Row<PeriodConsumption>> Periods { get; } = [];

    public List<Row<TechnicalData>> Technical { get; } = [];

    public int Count => Readings.Count + Curves.Count + Periods.Count + Technical.Count;

    public void AddBlock(MeterRows block)
    {
        Readings.AddRange(block.Readings);
        Curves.AddRange(block.Curves);
        Periods.AddRange(block.Periods);
        Technical.AddRange(block.Technical);
    }

    /// <summary>
    /// All the rows of a flow have one stamp, so nothing could choose between two that contradict each other.
    /// </summary>
    public MeterContent ToContent(ReadContext intake) =>
        new()
        {
            Readings = Readings.OnceEach(reading => (KeyOf(reading), reading.Kind), NameOf, intake),
            Curves = Curves.OnceEach(KeyOf, NameOf, intake),
            Periods = Periods.OnceEach(period => (KeyOf(period), period.From), NameOf, intake),
            Technical = Technical.OnceEach(
                data => (data.Pod, data.From),
                data => $"{data.Pod} from {data.From.Iso()}",
                intake
            ),
        };

    private static (Pod, LocalDate, Quality, bool, bool) KeyOf(MeterDatum datum) =>
        (datum.Pod, datum.Day, datum.Quality, datum.Validated, datum.Cancels);

    private static string NameOf(MeterDatum datum) => $"{datum.Pod} on {datum.Day.Iso()}";
}
