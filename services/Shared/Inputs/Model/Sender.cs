namespace Billing.Inputs;

/// <summary>
/// The distributor that a file came from, as the broker knows it. Nothing in the file has a say in this.
/// </summary>
/// <param name="Codes">The three digits after IT in its PODs.</param>
public sealed record Sender(string Name, IReadOnlyList<string> Codes)
{
    public bool Owns(Pod pod)
    {
        var distributorCode = pod.ToString()[2..5];
        return Codes.Contains(distributorCode);
    }
}
