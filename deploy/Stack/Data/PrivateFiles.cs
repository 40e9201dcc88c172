using System.Text;

namespace Billing.Stack.Data;

/// <summary>Files and folders that only their owner may open.</summary>
internal static class PrivateFiles
{
    private const UnixFileMode ReadWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    /// <summary>A folder that already exists keeps its mode.</summary>
    public static string CreateFolder(string path) =>
        Directory.CreateDirectory(path, ReadWrite | UnixFileMode.UserExecute).FullName;

    /// <summary>Creates one level at a time, since only the last folder of a path gets the private mode.</summary>
    public static string CreateSubfolders(string parent, IEnumerable<string> names)
    {
        var folder = parent;
        foreach (var name in names)
        {
            folder = CreateFolder(Path.Combine(folder, name));
        }

        return folder;
    }

    public static void DeleteFolder(string path)
    {
        if (Directory.Exists(path))
        {
            Directory.Delete(path, recursive: true);
        }
    }

    /// <summary>Opens without a buffer, so that each write survives the death of this process.</summary>
    public static FileStream Open(string path, FileMode mode, FileShare share = FileShare.ReadWrite) =>
        new(
            path,
            new FileStreamOptions
            {
                Mode = mode,
                Access = FileAccess.Write,
                Share = share,
                BufferSize = 0,
                UnixCreateMode = ReadWrite,
            }
        );

    /// <summary>After a crash the file has its old text or the new one, never a part.</summary>
    public static void Write(string path, string text)
    {
        var draft = path + ".new";
        File.Delete(draft);
        using (var file = Open(draft, FileMode.CreateNew))
        {
            file.Write(Encoding.UTF8.GetBytes(text));
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, path, overwrite: true);
    }
}
