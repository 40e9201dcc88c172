using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry;

namespace Billing.Platform.Hosting;

/// <summary>Our own words hold no personal data, but an exception may quote an id or a value.</summary>
internal static partial class Redaction
{
    public static string Redact(string text) => Personal().Replace(text, "[redacted]");

    /// <summary>A POD, a person's tax code, an Italian IBAN, or an e-mail address.</summary>
    [GeneratedRegex(@"IT\d{3}E[0-9A-Z]{8,9}|[A-Z]{6}[0-9L-V]{2}[A-T][0-9L-V]{2}[A-Z]\d[0-9L-V]{2}[A-Z]|IT\d{2}[A-Z]\d{10}[0-9A-Z]{12}|[\w.+-]{1,64}@[\w-]+(\.[\w-]+)+", RegexOptions.IgnoreCase)]
    private static partial Regex Personal();
}

/// <summary>Writes an entry as .NET's simple console format does.</summary>
internal sealed class RedactedLog() : ConsoleFormatter(Format)
{
    public const string Format = "redacted";

    private static readonly string[] Levels = ["trce", "dbug", "info", "warn", "fail", "crit"];

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var text = Redaction.Redact($"\n{logEntry.Formatter(logEntry.State, logEntry.Exception)}\n{logEntry.Exception}".TrimEnd()).ReplaceLineEndings("\n      ");

        // A log tells the machine's time, also in a replay.
        textWriter.WriteLine($"{TimeProvider.System.GetLocalNow():yyyy-MM-dd HH:mm:sszzz} {Levels[(int)logEntry.LogLevel]}: {logEntry.Category}[{logEntry.EventId.Id}]{text}");
    }
}

/// <summary>A span keeps an exception's type and stack, and loses its words, in which no pattern could find a name.</summary>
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
