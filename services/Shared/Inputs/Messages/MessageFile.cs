using System.Text.Json;
using Billing.Inputs.Sii;
using Billing.Pricing.Calendar;
using NodaTime.Text;

namespace Billing.Inputs.Messages;

/// <summary>
/// A distributor's message of readings, meter changes, curves or technical data, as docs/asyncapi.yaml describes it.
/// </summary>
internal static class MessageFile
{
    /// <summary>RFC 3339, and the offset without its colon that <c>strftime</c> writes.</summary>
    private static readonly OffsetDateTimePattern[] Times =
    [
        OffsetDateTimePattern.ExtendedIso,
        OffsetDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mm:ss;FFFFFFFFFo<+HHmm>"),
    ];

    public static FileContent Read(ReadContext intake) => MessageJson.Read(intake.File.Content, message =>
        {
            Func<MessageRow, MeterRows> read = message.Type() switch
            {
                MessageType.Readings => ReadingRows.Reading,
                MessageType.MeterChanges => ReadingRows.MeterChange,
                MessageType.Curves => CurveRows.Read,
                MessageType.TechnicalData => TechnicalRows.Read,
                _ => throw new RefusalException(
                    "a flow-file message is unwrapped only when it comes through the broker: give the file itself"
                ),
            };
            _ = message.Id();
            var stamp = StampOf(
                message.Fields.Only("type", "id", "sent_at", "rectification", "rows"),
                intake.Options.Now
            );

            var rows = new MeterRows();
            foreach (var (index, (line, row)) in message.Rows().Index())
            {
                intake.Try(
                    line,
                    () =>
                        rows.AddBlock(
                            row.ValueKind == JsonValueKind.Object
                                ? read(new MessageRow(new JsonFields(row), line, stamp))
                                : throw new RefusalException("it is not an object")
                        ),
                    $"rows[{index}]"
                );
            }

            return rows.ToContent(intake);
        });

    /// <summary>A time far ahead would beat every later correction, so it is refused.</summary>
    private static Stamp StampOf(JsonFields message, LocalDateTime now)
    {
        var field = message.RequiredText("sent_at");
        var at =
            Times.Select(pattern => pattern.Parse(field.Text.Replace(' ', 'T'))).FirstOrDefault(time => time.Success)
                is { } sent
            && Rome.BillableDays.Contains(sent.Value.Date)
                ? sent.Value.InZone(Rome.Zone).LocalDateTime
                : throw field.Refusal(
                    $"is not a time with its offset, as 2026-02-05T06:00:00+01:00, within {Rome.BillableDays}"
                );
        return at <= now.PlusDays(1)
            ? new Stamp(at, message.Flag("rectification") ?? false, 0)
            : throw field.Refusal("is more than a day ahead: check the sender's clock");
    }
}
