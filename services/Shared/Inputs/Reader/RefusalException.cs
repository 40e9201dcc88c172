namespace Billing.Inputs;

/// <summary>
/// Input that cannot be read. Inside <see cref="ReadContext.ReadOrSetAside"/> it costs one row; outside, the file.
/// </summary>
internal sealed class RefusalException(string cause, int? line = null) : Exception(cause)
{
    public int? Line { get; } = line;
}
