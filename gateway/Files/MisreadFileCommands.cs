using Billing.Inputs;
using Billing.Platform.Api;
using Billing.ServiceDefaults.Files;

namespace Billing.Gateway.Files;

/// <param name="Files">How many were read again.</param>
/// <param name="WithProblems">How many of those have refused rows now.</param>
internal sealed record FilesReadAgain(int Files, int WithProblems);

/// <summary>Carries out the office's word on the files that an earlier release misread.</summary>
internal sealed class MisreadFileCommands(StoredFileClient files, FileIntake intake)
{
    private const string NotMisread = "this file is not among those that an earlier release misread";

    /// <summary>It may be a bank's table, which can be read once the office has mapped it.</summary>
    public static bool IsStillUnknown(FileRecord file) =>
        file is { Kind: FileKind.Unknown, Sender: null, Dismissal: null };

    /// <returns>Null if it may be read again. One that is up to date may, since that changes nothing.</returns>
    public static string? CheckRereading(FileRecord file)
    {
        var isAllowed = file.Misreadings.Count > 0 || file.Edition == FileRecord.CurrentEdition || IsStillUnknown(file);
        return isAllowed ? null : NotMisread;
    }

    /// <returns>Null if it may be left as it was read, for this reason.</returns>
    public static string? CheckDismissal(FileRecord file, string reason) =>
        file.Misreadings.Count > 0 ? SupplyOrders.Text("reason", reason) : NotMisread;

    /// <returns>What became of it.</returns>
    public async Task<FileRecord> ReadAgain(StoredFile stored, CancellationToken cancel)
    {
        var file = stored.File;
        if (file.Misreadings.Count == 0 && !IsStillUnknown(file))
        {
            return file;
        }

        if (file is not { Kind: FileKind.Unknown, Sender: null })
        {
            return await files.ReadAgain(stored, cancel);
        }

        // A file that was not recognised may turn out to be another service's.
        var content = await files.LoadOriginal(stored, cancel);
        var owner = await intake.FindOwnerOf(new InputFile(file.Name, content), cancel);
        if (owner == stored.Owner)
        {
            return await files.ReadAgain(stored, cancel);
        }

        using var original = new MemoryStream(content);
        var imported = await intake.Import(new Upload(file.Name, file.Pod), original, cancel);
        await files.NoteHandover(stored, imported[0], cancel);
        return imported[0];
    }

    /// <summary>
    /// In the order in which they arrived. Each leaves the list once it is read, so a request that is cut short can be
    /// sent again.
    /// </summary>
    public async Task<FilesReadAgain> ReadAllAgain(CancellationToken cancel)
    {
        var done = new FilesReadAgain(Files: 0, WithProblems: 0);
        string? after = null;
        do
        {
            var request = new PageRequest(Limit: null, after);
            var page = await files.List(request, attention: false, newest: false, cancel, misread: true);
            foreach (var listed in page.Items)
            {
                if (await files.FindMisread(listed.Id, cancel) is { File.Misread: true } stored)
                {
                    var result = await ReadAgain(stored, cancel);
                    var withProblems = result.Problems.Count > 0 ? 1 : 0;
                    done = new FilesReadAgain(done.Files + 1, done.WithProblems + withProblems);
                }
            }

            after = page.Next;
        } while (after is not null);

        return done;
    }
}
