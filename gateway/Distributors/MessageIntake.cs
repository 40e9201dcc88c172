using System.Net;
using Billing.Gateway.Files;
using Billing.Gateway.Routing;
using Billing.Inputs;
using Billing.Platform.Messaging;
using Billing.Platform.Partners;
using Billing.ServiceDefaults.Files;

namespace Billing.Gateway.Distributors;

/// <summary>
/// Takes a distributor's message as a file: it is kept as it came, counts once, and is listed with the others, even if
/// it is malformed.
/// </summary>
internal sealed class MessageIntake(FileIntake files, ServiceClient services, ILogger<MessageIntake> log)
{
    private const int MostFaults = 5;
    private const string Fault =
        "a fault of the supplier's system kept the message from being taken whole: it is safe to send it again";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// Returns only once the message, or its refusal, is stored. It waits here and not in the queue, where each try
    /// would count towards dropping it.
    /// </summary>
    public async Task<MessageAnswer> Import(Distributor distributor, QueueDelivery delivery, CancellationToken stop)
    {
        var envelope = Envelope.Open(delivery.Body);

        // A message that has come back this often is refused at once, before the broker would drop it unanswered.
        var keepsComingBack = delivery.Failures >= Distributor.DeliveryLimit / 2;
        var faults = keepsComingBack ? MostFaults : 0;
        while (true)
        {
            try
            {
                var refusal = envelope.Refusal ?? (faults < MostFaults ? null : Fault);
                var records = await Store(distributor, envelope.File, refusal, stop);
                return MessageAnswer.FromRecords(envelope.Id, delivery.Body, records);
            }
            catch (HttpRequestException e)
            {
                // A broken connection counts too, since this message may be what killed the service. An outage counts
                // once, however long it lasts.
                if (e.StatusCode != HttpStatusCode.ServiceUnavailable)
                {
                    faults++;
                }

                log.LogWarning(
                    "A message from {Distributor} waits for meter-reading: {Cause}",
                    distributor.Name,
                    e.StatusCode?.ToString() ?? e.HttpRequestError.ToString()
                );
                await WaitForMeterReading(stop);
            }
        }
    }

    private async Task WaitForMeterReading(CancellationToken stop)
    {
        do
        {
            await Task.Delay(Pause, stop);
        } while (!await services.IsHealthy(Service.MeterReading));
    }

    private async Task<List<FileRecord>> Store(
        Distributor distributor,
        InputFile file,
        string? refusal,
        CancellationToken stop
    )
    {
        var upload = new Upload($"{distributor.Name}/{file.Name}")
        {
            Sender = new Sender(distributor.Name, distributor.Codes),
        };
        using var content = new MemoryStream(file.Content);
        return refusal is null
            ? await files.Import(upload, content, stop)
            : [await files.Refuse(upload, file.Content, refusal, stop)];
    }
}
