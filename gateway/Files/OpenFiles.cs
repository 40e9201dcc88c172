namespace Billing.Gateway.Files;

/// <summary>
/// Asks Linux which files are open for writing. It shows only processes that this user may see, and none on other
/// machines.
/// </summary>
internal static class OpenFiles
{
    /// <returns>Their names without folders, since a writer may have reached the folder by another path.</returns>
    public static HashSet<string> BeingWritten()
    {
        if (!Directory.Exists("/proc"))
        {
            return [];
        }

        var processes = Directory
            .EnumerateDirectories("/proc")
            .Where(folder => Path.GetFileName(folder).All(char.IsAsciiDigit));
        return [.. processes.SelectMany(WrittenBy)];
    }

    private static List<string> WrittenBy(string process)
    {
        try
        {
            return
            [
                .. Directory
                    .EnumerateFileSystemEntries(Path.Combine(process, "fd"))
                    .Select(WrittenThrough)
                    .OfType<string>(),
            ];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static string? WrittenThrough(string descriptor)
    {
        try
        {
            var flags = File.ReadLines(descriptor.Replace("/fd/", "/fdinfo/", StringComparison.Ordinal))
                .FirstOrDefault(line => line.StartsWith("flags:", StringComparison.Ordinal));

            // The flags are in octal, and the last digit's two low bits are 0 only for a reader.
            var isWriter = flags is not null && ((flags[^1] - '0') & 3) != 0;
            return isWriter ? Path.GetFileName(new FileInfo(descriptor).LinkTarget) : null;
        }
        catch (IOException)
        {
            return null;
        }
    }
}
