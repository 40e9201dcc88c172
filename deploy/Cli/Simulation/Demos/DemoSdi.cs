using Billing.Cli.Api;
using Billing.Cli.Simulation.MadeUp;

namespace Billing.Cli.Simulation.Demos;

/// <summary>
/// Answers the latest e-invoices of the cast's firms. The others are made only when somebody opens them.
/// </summary>
internal sealed class DemoSdi(ApiClient api, DemoUploader courier)
{
    public async Task SendReceipts(LocalDate today)
    {
        foreach (var (index, firm) in ScriptedSupplies.All.Where(each => each.Order.Use == Use.Business).Index())
        {
            if (await api.ListAll($"bills?pod={firm.Order.Pod}").LastOrDefaultAsync() is not { } bill)
            {
                continue;
            }

            var file = await api.Download($"bills/{bill["number"]}/xml", courier.Folder);
            await (
                firm.HasIncident(Incident.RejectedEInvoice, today.ToYearMonth())
                    ? courier.Deliver(
                        $"{Path.GetFileNameWithoutExtension(file)}_NS_001.xml",
                        SdiReceipts.Rejected(index + 1, file, today, "00311", "Codice destinatario non valido")
                    )
                    : courier.Deliver(
                        $"{Path.GetFileNameWithoutExtension(file)}_RC_001.xml",
                        SdiReceipts.Delivered(index + 1, file, today)
                    )
            );
        }
    }
}
