namespace Billing.Invoicing.Documents;

internal sealed class DocumentSettings
{
    /// <summary>
    /// Whether documents are produced by themselves. If not, each is produced when it is first asked for.
    /// </summary>
    public bool Automatic { get; set; } = true;
}
