using Billing.Invoicing.Documents.Sending;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Documents.EInvoices;

/// <summary>The last file name given.</summary>
internal sealed class EInvoiceCounter : IDocument
{
    public static string StreamPrefix => "file_names";

    public string Id { get; init; } = "sdi";

    public int Last { get; set; }

    public static async Task<EInvoiceCounter> Load(UnitOfWork work, SdiSettings settings) =>
        new()
        {
            Last = Math.Max((await work.Session.LoadAsync<EInvoiceCounter>("sdi"))?.Last ?? 0, settings.FirstFile - 1),
        };
}
