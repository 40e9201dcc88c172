namespace Billing.Gateway.Files;

/// <summary>
/// Asks Linux which files are open for writing. It shows only processes that this user may see, and none on other
/// machines.
/// </summary>
internal static class OpenFiles
{
    /// <returns>Their names without folders, since a writer may have reached the folder by another path.</returns>
    public static HashSet<string> BeingWritten() =>
        !Directory.Exists("/proc")
            ? []
            :
            [
                .. Directory
                    .EnumerateDirectories("/proc")
                    .Where(process => Path.GetFileName(process).All(char.IsAsciiDigit))
                    .SelectMany(WrittenBy),
            ];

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
            return flags is null || ((flags[^1] - '0') & 3) == 0
                ? null
                : Path.GetFileName(new FileInfo(descriptor).LinkTarget);
        }
        catch (IOException)
        {
            return null;
        }
    }
}
