namespace Billing.Stack.Processes;

/// <summary>
/// How to run a program. Anyone on the machine can read its arguments, so secrets go in the environment or the input.
/// </summary>
internal sealed record ProcessCommand(string Program, params IReadOnlyList<string> Arguments)
{
    public static string SearchPath => System.Environment.GetEnvironmentVariable("PATH") ?? "/usr/bin:/bin";

    /// <summary>The working folder, entered before changing user.</summary>
    public string Folder { get; init; } = "/";

    /// <summary>Null keeps the current user.</summary>
    public string? User { get; init; }

    /// <summary>The whole environment: nothing is inherited but PATH.</summary>
    public IReadOnlyDictionary<string, string> Environment { get; init; } = new Dictionary<string, string>();

    public string Input { get; init; } = "";

    /// <summary>Asks for an orderly stop.</summary>
    public Signal StopSignal { get; init; } = Signal.Terminate;

    /// <summary>How long an orderly stop may take before the process is killed.</summary>
    public TimeSpan Grace { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>What the kernel sends if the supervisor dies.</summary>
    public Signal OrphanSignal { get; init; } = Signal.Kill;
}
