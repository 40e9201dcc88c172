using Billing.Inputs;

namespace Billing.Gateway.Files;

/// <param name="Pod">For a curve export that names none.</param>
/// <param name="Again">Take it as new, even if the same file was imported before.</param>
internal sealed record Upload(string Name, Pod? Pod = null, bool Again = false)
{
    /// <summary>
    /// Set for a distributor's message. Whatever it holds goes to meter-reading, which takes only what that distributor
    /// may say.
    /// </summary>
    public Sender? Sender { get; init; }
}
