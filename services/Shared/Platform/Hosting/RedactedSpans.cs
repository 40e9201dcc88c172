using System.Diagnostics;
using OpenTelemetry;

namespace Billing.Platform.Hosting;

/// <summary>
/// A span keeps an exception's type and stack, and loses its words, in which no pattern could find a name.
/// </summary>
internal sealed class RedactedSpans : BaseProcessor<Activity>
{
    public override void OnEnd(Activity data)
    {
        data.SetStatus(data.Status);
        foreach (ref var tag in data.EnumerateTagObjects())
        {
            Redact(ref tag);
        }

        foreach (ref readonly var happened in data.EnumerateEvents())
        {
            foreach (ref var tag in happened.EnumerateTagObjects())
            {
                Redact(ref tag);
            }
        }
    }

    private static void Redact(ref KeyValuePair<string, object?> tag)
    {
        if (tag.Value is string text)
        {
            tag = new(tag.Key, tag.Key == "exception.message" ? "" : Redaction.Redact(text));
        }
    }
}
