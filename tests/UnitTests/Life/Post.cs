using Billing.Inputs;

namespace Billing.UnitTests.Life;

/// <summary>Carries the SII's files to the office. Most take days, some take months, and a few come twice.</summary>
/// <param name="opensOn">The story's first day. Nothing arrives before it.</param>
internal sealed class Post(Random random, Diary diary, LocalDate opensOn)
{
    private readonly List<InputFile> _meterFiles = [];
    private LocalDate _latestReceived = LocalDate.MinIsoValue;
    private int _flowsSent;

    /// <summary>Each file of meter data once, in the order in which the story made them.</summary>
    public IReadOnlyList<InputFile> MeterFiles => _meterFiles;

    public void Send(Flow flow, string what, Happening kind)
    {
        var file = ToNumberedFile(flow);
        _meterFiles.Add(file);
        Carry(flow.Sent, $"{flow.Code}: {what}", kind, pod => pod.Receive(file));
    }

    public void SendTechnicalFlow(Flow flow, string what)
    {
        var file = ToNumberedFile(flow);
        Carry(flow.Sent, $"{flow.Code}: {what}", Happening.TechnicalFlow, pod => pod.Hear(file));
    }

    public void SendExtract(InputFile file, LocalDate sent, string what) =>
        Carry(sent, $"RCU: {what}", Happening.RcuExtract, pod => pod.Hear(file));

    private InputFile ToNumberedFile(Flow flow) => (flow with { Sequence = ++_flowsSent }).ToFile();

    private void Carry(LocalDate sent, string what, Happening kind, Action<PodOffice> take)
    {
        var arrival = LocalDate.Max(opensOn, sent).PlusDays(random.Next(random.OneIn(6) ? 100 : 4));
        DeliverOn(arrival, $"{what} (sent {sent.Iso()})", kind);
        if (random.OneIn(20))
        {
            DeliverOn(arrival.PlusDays(random.Next(60)), $"again, {what}", Happening.FlowRepeated);
        }

        void DeliverOn(LocalDate day, string tale, Happening happening) => diary.Plan(day, pod =>
            {
                diary.Tell(day, tale, happening);
                NoteOrder(sent);
                take(pod);
            });
    }

    private void NoteOrder(LocalDate sent)
    {
        if (sent < _latestReceived)
        {
            diary.Reached.Add(Happening.FlowOvertaken);
        }

        _latestReceived = LocalDate.Max(_latestReceived, sent);
    }
}
