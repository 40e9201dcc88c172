using Billing.Cli.Api;
using Billing.Cli.Simulation.MadeUp;

namespace Billing.Cli.Simulation.Demos;

/// <summary>
/// Answers the latest e-invoices of the scripted firms. The others are made only when somebody opens them.
/// </summary>
internal sealed class DemoSdi(ApiClient api, DemoUploader uploader)
{
    public async Task SendReceipts(LocalDate today)
    {
        var firms = ScriptedSupplies.All.Where(supply => supply.Order.Use == Use.Business);
        foreach (var (index, firm) in firms.Index())
        {
            if (await api.ListAll($"bills?pod={firm.Order.Pod}").LastOrDefaultAsync() is not { } bill)
            {
                continue;
            }

            var sdiId = index + 1;
            var file = await api.Download($"bills/{bill["number"]}/xml", uploader.Folder);
            var name = Path.GetFileNameWithoutExtension(file);
            if (firm.HasIncident(Incident.RejectedEInvoice, today.ToYearMonth()))
            {
                var rejection = SdiReceipts.Rejected(sdiId, file, today, "00311", "Codice destinatario non valido");
                await uploader.UploadText($"{name}_NS_001.xml", rejection);
            }
            else
            {
                await uploader.UploadText($"{name}_RC_001.xml", SdiReceipts.Delivered(sdiId, file, today));
            }
        }
    }
}
