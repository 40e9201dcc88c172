namespace Billing.Stack;

/// <summary>How a stack is to be run.</summary>
public sealed record StackOptions(string DataFolder)
{
    /// <summary>The gateway's port. Null takes any free one.</summary>
    public int? Port { get; init; }

    /// <summary>
    /// The file that moves the clock, for replay, demo and tests. While it is null, no setting can move the clock.
    /// </summary>
    public string? ClockFile { get; init; }

    /// <summary>How many processes each of the five services has.</summary>
    public int Copies { get; init; } = 1;

    /// <summary>
    /// The seed of a drill in which every message is delivered twice and out of order. It needs a
    /// <see cref="ClockFile"/>, and no setting can stand in for it.
    /// </summary>
    public int? Disorder { get; init; }

    /// <summary>More configuration for the gateway and every service, with keys like <c>Supplier:Vat</c>.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// Runs private servers even if a setting points at existing ones, so that a trial never touches real data.
    /// </summary>
    public bool OwnServers { get; init; }

    /// <summary>Takes progress lines, from any thread.</summary>
    public Action<string> Report { get; init; } = _ => { };
}
