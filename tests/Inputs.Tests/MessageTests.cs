using System.Text;
using static Billing.Inputs.Tests.Support.MadeUpMessages;

namespace Billing.Inputs.Tests;

public class MessageTests
{
    private static readonly Sender Other = new("made-up", ["997", "998"]);

    [Theory]
    [InlineData("T06:00:00Z")]
    [InlineData(" 07:00:00+01:00")]
    [InlineData("T08:00:00.000+0200")]
    public void A_reading_has_its_registers_its_line_and_the_time_of_sending_in_Rome(string time)
    {
        var row = Assert.Single(
            Read(Message("readings", MonthEnd).With("T06:00:00Z", time)).Clean<MeterContent>().Readings
        );
        Assert.Equal(
            (2, new Stamp(new LocalDateTime(2026, 2, 5, 7, 0), false, 0), Quality.Actual, 2.8m),
            (row.Line, row.Value.Stamp, row.Value.Quality, row.Value.PeakKw)
        );
        Assert.Equal(new Registers { Active = new(1050, 1025.5m, 1000), Ka = 2 }, row.Value.Registers);
    }

    [Theory]
    [InlineData("\"f2\": 1025.5", "\"f2\": \"1025,5\"", "active.f2: '\"1025,5\"' is not a number without quotes")]
    [InlineData("\"f2\": 1025.5, ", "", "active.f2 is missing")]
    [InlineData("1025.5", "null", "active.f2 is missing")]
    [InlineData("1025.5", "-1", "is not between 0")]
    [InlineData("1025.5", "1e99", "is too large")]
    [InlineData("\"ka\": 2", "\"ka\": 0", "ka: '0' is not between")]
    [InlineData("\"ka\"", "\"Ka\"", "'Ka' is not a known field")]
    [InlineData("\"ka\"", "\"total\"", "give either active")]
    [InlineData("\"ka\": 2", "\"cancels\": true", "a row that cancels has no active")]
    [InlineData("\"ka\": 2", "\"quality\": \"good\"", "is not one of")]
    [InlineData("2026-01-31", "01/02/2026", "is not a date")]
    [InlineData("2026-01-31", "2026-02-06", "is after sent_at")]
    [InlineData(PodCode, "IT1", "is not a POD")]
    [InlineData(MonthEnd, "7", "rows[1]: it is not an object")]
    public void A_bad_row_is_set_aside_alone(string old, string replacement, string cause) =>
        Read(Message("readings", MonthEnd.With(PodCode, "IT999E00000002"), MonthEnd.With(old, replacement)))
            .SetsAside(3, cause, keeps: 1);

    [Theory]
    [InlineData("06:00:00Z", "06:00:00", "is not a time with its offset")]
    [InlineData("2026-02-05T", "2026-03-12T", "more than a day ahead")]
    [InlineData("\"readings\"", "\"supplies\"", "is not one of readings")]
    [InlineData("\"id\"", "\"distributor\": \"x\", \"id\"", "'distributor' is not a known field")]
    [InlineData("\"id\"", "\"id\": \"x\", \"id\"", "not valid JSON")]
    [InlineData("m-1", "../m", "is not 1 to 100 letters")]
    [InlineData("m-1", "\\ud800", "half a character")]
    [InlineData(MonthEnd, "", "rows must have from 1")]
    [InlineData("\n]}", "", "not valid JSON")]
    public void A_bad_message_is_refused_whole(string old, string replacement, string cause) =>
        Read(Message("readings", MonthEnd).With(old, replacement)).Refuses(cause);

    [Fact]
    public void Rows_that_contradict_each_other_are_both_set_aside() =>
        Read(Message("readings", MonthEnd, MonthEnd.With("1050", "1051"))).SetsAside(2, "different values");

    [Theory]
    [InlineData("2025-03-30", 92)]
    [InlineData("2025-06-01", 96)]
    [InlineData("2025-10-26", 100)]
    public void A_curve_has_the_quarter_hours_that_passed(string day, int quarters)
    {
        Assert.Equal(
            Enumerable.Range(1, quarters),
            Read(Message("curves", CurveOf(day, quarters))).Clean<MeterContent>().Curves.Only().Active!.Values.ToArray()
        );
        Read(Message("curves", CurveOf(day, quarters - 4))).SetsAside(2, $"has {quarters} quarter-hours");
        Read(Message("curves", CurveOf(day, quarters).With("0.003", "null"))).SetsAside(2, "active_kwh[2]");
    }

    [Fact]
    public void A_meter_change_is_taken_whole_or_not_at_all()
    {
        Assert.Equal(
            [(ReadingKind.Removal, 10, 500m), (ReadingKind.Installation, 10, 0m)],
            Read(Message("meter-changes", Change))
                .Clean<MeterContent>()
                .Readings.Select(row => (row.Value.Kind, row.Value.Day.Day, row.Value.Registers!.Total!.Value))
        );
        Read(Message("meter-changes", Change.With("\"total\": 0", "\"total\": true"))).SetsAside(2, "installed.total");
        Read(Message("meter-changes", Change.With("01-11", "01-09"))).SetsAside(2, "before removed.day");
    }

    [Fact]
    public void Technical_data_says_only_what_it_names()
    {
        var point = Read(Message("technical-data", Point)).Clean<MeterContent>().Technical.Only();
        Assert.Equal(
            new TechnicalData(Pod.Parse(PodCode), new LocalDate(2026, 3, 1), point.Stamp)
            {
                Kw = 4.5m,
                Voltage = Voltage.Low,
                Resident = false,
            },
            point
        );
    }

    [Fact]
    public void A_message_saved_on_windows_reads_the_same() =>
        Assert.Equal(
            Read(Message("readings", MonthEnd)).Clean<MeterContent>().Readings,
            Read([
                    .. Encoding.Unicode.Preamble,
                    .. Encoding.Unicode.GetBytes(Message("readings", MonthEnd).With("\n", "\r\n")),
                ])
                .Clean<MeterContent>()
                .Readings
        );

    [Theory]
    [MemberData(nameof(RecognitionTests.Formats), MemberType = typeof(RecognitionTests))]
    public void A_distributor_gets_no_row_of_any_format_taken_for_anothers_POD(string format)
    {
        var (kind, content) = ValidFiles.All[format];
        var result = InputReader.Read(new InputFile(AnyName, content) { Sender = Other }, Options);
        Assert.Equal(0, result.Content?.Rows ?? 0);
        Assert.Contains(
            kind is FileKind.SiiFlow or FileKind.CurveExport or FileKind.DistributorMessage
                ? "another distributor's POD"
                : "may send only",
            result.Problems[0].Cause
        );
    }

    [Theory]
    [InlineData("", null, "the message is empty")]
    [InlineData("<FlussoMisure/>", null, "line 1: the message is not valid JSON")]
    [InlineData("[]", null, "not a JSON object")]
    [InlineData("""{"id": "a"}""", "a", "type is missing")]
    [InlineData(
        """{"id": "a", "type": "flow-file", "name": "../x.xml", "content_base64": ""}""",
        "a",
        "without folders"
    )]
    [InlineData(
        """{"id": "a", "type": "flow-file", "name": "x.xml", "content_base64": "<x/>"}""",
        "a",
        "is not base64"
    )]
    public void A_malformed_envelope_keeps_its_bytes_and_names_the_cause(string body, string? id, string cause)
    {
        var envelope = Envelope.Open(Utf8(body));
        Assert.Equal((id, body), (envelope.Id, Encoding.UTF8.GetString(envelope.File.Content)));
        Assert.Contains(cause, envelope.Refusal);
    }

    [Fact]
    public void A_message_past_a_limit_is_refused_unparsed()
    {
        Assert.Contains("larger than the limit", Envelope.Open(new byte[Limits.FileBytes + 1]).Refusal);
        Assert.Contains("values: split it", Envelope.Open(Utf8(new string(',', Limits.JsonValues + 1))).Refusal);
    }
}
