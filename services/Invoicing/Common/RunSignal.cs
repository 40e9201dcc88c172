namespace Billing.Invoicing.Common;

/// <summary>
/// Lets any module tell the run's worker that there may be something to bill, without knowing the worker.
/// </summary>
internal sealed class RunSignal
{
    public event Action? Raised;

    public void Wake() => Raised?.Invoke();
}
