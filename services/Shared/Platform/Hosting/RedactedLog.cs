using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace Billing.Platform.Hosting;

/// <summary>Writes an entry as .NET's simple console format does.</summary>
internal sealed class RedactedLog() : ConsoleFormatter(Format)
{
    public const string Format = "redacted";

    private static readonly string[] Levels = ["trce", "dbug", "info", "warn", "fail", "crit"];

    public override void Write<TState>(
        in LogEntry<TState> logEntry,
        IExternalScopeProvider? scopeProvider,
        TextWriter textWriter
    )
    {
        var text = Redaction
            .Redact($"\n{logEntry.Formatter(logEntry.State, logEntry.Exception)}\n{logEntry.Exception}".TrimEnd())
            .ReplaceLineEndings("\n      ");

        // A log tells the machine's time, also in a replay.
        textWriter.WriteLine(
            $"{TimeProvider.System.GetLocalNow():yyyy-MM-dd HH:mm:sszzz} {Levels[(int)logEntry.LogLevel]}: {logEntry.Category}[{logEntry.EventId.Id}]{text}"
        );
    }
}
