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
        var message = logEntry.Formatter(logEntry.State, logEntry.Exception);
        var redacted = Redaction.Redact($"\n{message}\n{logEntry.Exception}".TrimEnd());
        var indented = redacted.ReplaceLineEndings("\n      ");

        // A log tells the machine's time, also in a replay.
        var now = TimeProvider.System.GetLocalNow();
        var level = Levels[(int)logEntry.LogLevel];
        textWriter.WriteLine(
            $"{now:yyyy-MM-dd HH:mm:sszzz} {level}: {logEntry.Category}[{logEntry.EventId.Id}]{indented}"
        );
    }
}
