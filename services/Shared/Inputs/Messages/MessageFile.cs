using System.Text.Json;
using Billing.Inputs.Sii;
using Billing.Inputs.Values;
using Billing.Pricing.Calendar;
using NodaTime.Text;

namespace Billing.Inputs.Messages;

/// <summary>
/// A distributor's message of readings, meter changes, curves or technical data, as docs/asyncapi.yaml describes it.
/// </summary>
internal static class MessageFile
{
    /// <summary>RFC 3339, and the offset without its colon that <c>strftime</c> writes.</summary>
    private static readonly OffsetDateTimePattern[] TimePatterns =
    [
        OffsetDateTimePattern.ExtendedIso,
        OffsetDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mm:ss;FFFFFFFFFo<+HHmm>"),
    ];

    public static FileContent Read(ReadContext context) =>
        MessageJson.Read(context.File.Content, message => ReadMessage(message, context));

    private static MeterContent ReadMessage(MessageJson message, ReadContext context)
    {
        var readRow = ChooseRowReader(message.ReadType());

        // The id is not kept, but a message without a valid one is refused.
        _ = message.ReadId();
        message.Fields.AllowOnly("type", "id", "sent_at", "rectification", "rows");
        var stamp = ReadStamp(message.Fields, context.Options.Now);

        var rows = new MeterRows();
        foreach (var (index, row) in message.ReadRows().Index())
        {
            context.ReadOrSetAside(
                row.Line,
                () => rows.AddAll(readRow(OpenRow(row, stamp))),
                subject: $"rows[{index}]"
            );
        }

        return rows.ToContent(context);
    }

    private static Func<MessageRow, MeterRows> ChooseRowReader(MessageType type) =>
        type switch
        {
            MessageType.Readings => ReadingRows.ReadReading,
            MessageType.MeterChanges => ReadingRows.ReadMeterChange,
            MessageType.Curves => CurveRows.Read,
            MessageType.TechnicalData => TechnicalRows.Read,
            MessageType.FlowFile => throw new RefusalException(
                "a flow-file message is unwrapped only when it comes through the broker: give the file itself"
            ),
        };

    private static MessageRow OpenRow(Row<JsonElement> row, Stamp stamp)
    {
        if (row.Value.ValueKind != JsonValueKind.Object)
        {
            throw new RefusalException("it is not an object");
        }

        return new MessageRow(new JsonFields(row.Value), row.Line, stamp);
    }

    private static Stamp ReadStamp(JsonFields message, LocalDateTime now)
    {
        var field = message.RequiredText("sent_at");
        var sentAt = ParseAsRomeTime(field);

        // A time far ahead would beat every later correction.
        if (sentAt > now.PlusDays(1))
        {
            throw field.Refusal("is more than a day ahead: check the sender's clock");
        }

        return new Stamp(sentAt, message.OptionalFlag("rectification") ?? false, Sequence: 0);
    }

    private static LocalDateTime ParseAsRomeTime(Field field)
    {
        var text = field.Text.Replace(' ', 'T');
        var time = TimePatterns.Select(pattern => pattern.Parse(text)).FirstOrDefault(result => result.Success);
        if (time is null || !Rome.BillableDays.Contains(time.Value.Date))
        {
            throw field.Refusal(
                $"is not a time with its offset, as 2026-02-05T06:00:00+01:00, within {Rome.BillableDays}"
            );
        }

        return time.Value.InZone(Rome.Zone).LocalDateTime;
    }
}
