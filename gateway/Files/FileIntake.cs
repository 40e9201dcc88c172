using Billing.Gateway.Routing;
using Billing.Inputs;
using Billing.Platform.Messaging;
using Billing.ServiceDefaults.Files;

namespace Billing.Gateway.Files;

/// <summary>
/// Unpacks an upload, and hands each file to the service that owns its kind. Meter-reading keeps whatever has no other
/// owner.
/// </summary>
internal sealed class FileIntake(ServiceClient services)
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
            records.AddRange(await ImportMembers(upload, file, cancel));
        }

        return records;
    }

    /// <summary>What importing one file would do. Nothing is kept, not even the file.</summary>
    public async Task<TriedFile> Try(Upload upload, Stream file, CancellationToken cancel)
    {
        CheckSize(file);
        var content = ReadAll(file);
        var (owner, address) = await FindDestination(upload, content, refusal: null, cancel);
        return await TriedFile.Try(services, owner, address, content, cancel);
    }

    /// <summary>A file of no known kind may be a bank's table that the office has mapped.</summary>
    public async Task<Service> FindOwnerOf(InputFile file, CancellationToken cancel)
    {
        var kind = InputReader.KindOf(file);
        if (kind == FileKind.Unknown && await new BankTableClient(services).ListInUse(cancel) is [_, ..] mappings)
        {
            kind = InputReader.KindOf(file, mappings);
        }

        return FindOwner(kind);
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

    private static bool IsSupplies(string name, byte[]? content) =>
        content is not null && InputReader.KindOf(new InputFile(name, content)) == FileKind.Supplies;

    public static Service FindOwner(FileKind kind) =>
        kind switch
        {
            FileKind.Supplies or FileKind.Events or FileKind.Offer => Service.Supplies,
            FileKind.GmePrices
            or FileKind.MonthlyPun
            or FileKind.ResidualProfile
            or FileKind.Rates
            or FileKind.Components
            or FileKind.PortaleOfferte => Service.IndexIngestion,
            FileKind.BankFile or FileKind.SdiReceipt => Service.Invoicing,
            FileKind.SiiFlow or FileKind.Rcu or FileKind.CurveExport or FileKind.DistributorMessage =>
                Service.MeterReading,
            FileKind.Archive or FileKind.Unknown => Service.MeterReading,
        };

    /// <summary>
    /// Supplies go last, since they name offers that may lie later in the same zip. The zip is unpacked again for them,
    /// so that they need not wait in memory.
    /// </summary>
    private async Task<List<FileRecord>> ImportMembers(Upload upload, Stream zip, CancellationToken cancel)
    {
        List<FileRecord> records = [];
        var hasSupplies = false;
        zip.Position = 0;
        foreach (var (name, content, refusal) in Archives.Unpack(upload.Name, zip))
        {
            if (IsSupplies(name, content))
            {
                hasSupplies = true;
            }
            else
            {
                records.Add(await Send(upload with { Name = name }, content ?? [], refusal, cancel));
            }
        }

        if (!hasSupplies)
        {
            return records;
        }

        zip.Position = 0;
        foreach (var (name, content, refusal) in Archives.Unpack(upload.Name, zip))
        {
            if (IsSupplies(name, content))
            {
                records.Add(await Send(upload with { Name = name }, content ?? [], refusal, cancel));
            }
        }

        return records;
    }

    private async Task<FileRecord> Send(Upload upload, byte[] content, string? refusal, CancellationToken cancel)
    {
        var (owner, address) = await FindDestination(upload, content, refusal, cancel);
        return await services.Post<FileRecord>(owner, address, content, cancel);
    }

    private async Task<(Service Owner, string Address)> FindDestination(
        Upload upload,
        byte[] content,
        string? refusal,
        CancellationToken cancel
    )
    {
        var printable = upload.Name.EnumerateRunes().Where(letter => !System.Text.Rune.IsControl(letter));
        var name = string.Concat(printable.TakeLast(LongestName));
        var owner = upload.Sender is null
            ? await FindOwnerOf(new InputFile(name, content), cancel)
            : Service.MeterReading;
        var parameters = new Dictionary<string, string?>
        {
            ["name"] = name,
            ["pod"] = upload.Pod?.ToString(),
            ["again"] = upload.Again ? "true" : null,
            ["refusal"] = refusal,
        };
        if (upload.Sender is { } sender)
        {
            parameters["sender"] = sender.Name;
            parameters["codes"] = string.Join(',', sender.Codes);
        }

        var query = QueryString.Create(parameters.Where(parameter => parameter.Value is not null));
        return (owner, $"/internal/files{query}");
    }
}
