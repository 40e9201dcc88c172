using Billing.Gateway.DryRuns;
using Billing.Inputs;
using Billing.ServiceDefaults.Api;
using Billing.ServiceDefaults.Files;

namespace Billing.Gateway.Files;

/// <param name="Refusal">Null if it was done.</param>
internal sealed record FileCorrection(FileRecord File, string? Refusal = null)
{
    /// <summary>Set if it was only tried.</summary>
    public DryRunEffect? Effect { get; init; }
}

/// <summary>Takes back a file, or its dismissal. Each method gives null if there is no such file.</summary>
internal sealed class FileCorrectionCommands(StoredFileClient files)
{
    /// <returns>Null if it may be taken back.</returns>
    public static string? WhyNotTakeBack(FileRecord file) =>
        file switch
        {
            _ when !CanBeTakenBack(file.Kind) =>
                "only a file of meter data, prices or rates can be taken back: correct what this one entered",
            { Shipped: true } => "this file came with the product: to replace its values, import the right ones",
            { Finished: false } => "this file is still being imported",
            { Rows: 0 } => "no row of this file was taken",
            _ => null,
        };

    public Task<FileCorrection?> TakeBack(string id, GivenReason request, CancellationToken cancel) =>
        CheckAndTakeBack(
            id,
            request,
            async stored => new(await files.TakeBack(stored, request.Reason, cancel)),
            cancel
        );

    public Task<FileCorrection?> TryTakingBack(string id, GivenReason request, CancellationToken cancel)
    {
        return CheckAndTakeBack(id, request, Try, cancel);

        async Task<FileCorrection> Try(StoredFile stored)
        {
            var tried = await files.TryTakingBack(stored, request.Reason, cancel);
            return new FileCorrection(tried.File) { Effect = tried.Effect };
        }
    }

    public async Task<FileCorrection?> Reopen(string id, GivenReason request, CancellationToken cancel)
    {
        if (await files.FindDismissed(id, cancel) is not { } stored)
        {
            return null;
        }

        return request.FindMistake() is { } cause
            ? new FileCorrection(stored.File, cause)
            : new FileCorrection(await files.Reopen(stored, request.Reason, cancel));
    }

    private async Task<FileCorrection?> CheckAndTakeBack(
        string id,
        GivenReason request,
        Func<StoredFile, Task<FileCorrection>> takeBack,
        CancellationToken cancel
    )
    {
        if (await files.Find(id, cancel) is not { } stored)
        {
            return null;
        }

        if ((request.FindMistake() ?? WhyNotTakeBack(stored.File)) is { } cause)
        {
            return new FileCorrection(stored.File, cause);
        }

        var correction = await takeBack(stored);
        return correction.File.TakenBack is null
            ? correction with
            {
                Refusal = "the original can no longer be read with today's settings",
            }
            : correction;
    }

    private static bool CanBeTakenBack(FileKind kind) =>
        kind is FileKind.SiiFlow or FileKind.CurveExport or FileKind.DistributorMessage
        || FileIntake.FindOwner(kind) == Platform.Messaging.Service.IndexIngestion;
}
