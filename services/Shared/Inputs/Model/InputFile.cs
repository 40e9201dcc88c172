namespace Billing.Inputs;

/// <param name="Name">A file inside a zip is named <c>outer.zip/inner.xml</c>.</param>
/// <param name="Pod">For a file that names no POD itself.</param>
public sealed record InputFile(string Name, byte[] Content, Pod? Pod = null)
{
    /// <summary>Set for a file that came through the broker. It is then read with that distributor's rights.</summary>
    public Sender? Sender { get; init; }
}
