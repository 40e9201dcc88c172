using Billing.Gateway.Routing;
using Billing.Inputs;
using Billing.Platform.Messaging;
using Billing.ServiceDefaults.Files;

namespace Billing.Gateway.Files;

/// <summary>
/// Unpacks an upload, and hands each file to the service that owns its kind. Meter-reading keeps whatever has no other
/// owner.
/// </summary>
internal sealed class FileIntake(ServiceClient backends)
{
    private const int LongestName = 400;

    public static IReadOnlyList<Service> Owners { get; } =
    [Service.Supplies, Service.MeterReading, Service.IndexIngestion, Service.Invoicing];

    public static string DescribeTooLarge(int limit) =>
        $"The file is larger than {limit / 1024 / 1024} MB. Nothing of it was kept: split it, or zip its parts.";

    /// <exception cref="BadHttpRequestException">The file is too large to be kept.</exception>
    public static void CheckSize(Stream file)
    {
        var limit = Archives.IsArchive(file) ? Limits.UploadBytes : Limits.FileBytes;
        if (file.Length > limit)
        {
            throw new BadHttpRequestException(DescribeTooLarge(limit), StatusCodes.Status413PayloadTooLarge);
        }
    }

    /// <inheritdoc cref="CheckSize"/>
    public async Task<List<FileRecord>> Import(Upload upload, Stream file, CancellationToken cancel)
    {
        CheckSize(file);
        List<FileRecord> records = [await Send(upload, ReadAll(file), null, cancel)];
        if (Archives.IsArchive(file))
        {
            // Supplies name offers, which may lie later in the same zip.
            foreach (var suppliesTurn in new[] { false, true })
            {
                var putOff = false;
                file.Position = 0;
                foreach (var (name, content, refusal) in Archives.Unpack(upload.Name, file))
                {
                    if (
                        suppliesTurn
                        == (
                            content is not null && InputReader.KindOf(new InputFile(name, content)) == FileKind.Supplies
                        )
                    )
                    {
                        records.Add(await Send(upload with { Name = name }, content ?? [], refusal, cancel));
                    }
                    else
                    {
                        putOff = true;
                    }
                }

                if (!putOff)
                {
                    break;
                }
            }
        }

        return records;
    }

    /// <summary>Keeps a file as refused, unread.</summary>
    public Task<FileRecord> Refuse(Upload upload, byte[] content, string cause, CancellationToken cancel) =>
        Send(upload, content, cause, cancel);

    private static byte[] ReadAll(Stream file)
    {
        var bytes = new byte[file.Length];
        file.Position = 0;
        file.ReadExactly(bytes);
        return bytes;
    }

    private Task<FileRecord> Send(Upload upload, byte[] content, string? refusal, CancellationToken cancel)
    {
        var name = string.Concat(
            upload.Name.EnumerateRunes().Where(letter => !System.Text.Rune.IsControl(letter)).TakeLast(LongestName)
        );
        var owner = upload.Sender is not null
            ? Service.MeterReading
            : InputReader.KindOf(new InputFile(name, content)) switch
            {
                FileKind.Supplies or FileKind.Events or FileKind.Offer => Service.Supplies,
                FileKind.GmePrices
                or FileKind.MonthlyPun
                or FileKind.ResidualProfile
                or FileKind.Rates
                or FileKind.Components
                or FileKind.PortaleOfferte => Service.IndexIngestion,
                FileKind.BankFile or FileKind.SdiReceipt => Service.Invoicing,
                _ => Service.MeterReading,
            };
        var query = new Dictionary<string, string?>
        {
            ["name"] = name,
            ["pod"] = upload.Pod?.ToString(),
            ["again"] = upload.Again ? "true" : null,
            ["refusal"] = refusal,
        };
        (query["sender"], query["codes"]) = upload.Sender is { } sender
            ? (sender.Name, string.Join(',', sender.Codes))
            : default;
        return backends.Post<FileRecord>(
            owner,
            $"/internal/files{QueryString.Create(query.Where(each => each.Value is not null))}",
            content,
            cancel
        );
    }
}
