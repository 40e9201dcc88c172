using System.Globalization;

namespace Billing.IntegrationTests.Support;

/// <summary>What Linux tells of the processes that a test started.</summary>
internal static class Processes
{
    /// <summary>The process and all its descendants.</summary>
    public static List<int> TreeOf(int id) =>
        [
            id,
            .. Entries($"/proc/{id}/task")
                .SelectMany(thread => Read($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .SelectMany(child => TreeOf(int.Parse(child, CultureInfo.InvariantCulture))),
        ];

    /// <summary>A process that has ended and was not yet reaped has no command line.</summary>
    public static bool IsAlive(int id) => Read($"/proc/{id}/cmdline") != "";

    /// <summary>
    /// Where they take TCP connections. Even root may be unable to see another user's sockets, so the ports known to be
    /// theirs count too.
    /// </summary>
    public static List<IPEndPoint> Listeners(IEnumerable<int> ids, IEnumerable<int> ports)
    {
        const string Listening = "0A";
        var sockets = ids.SelectMany(id => Entries($"/proc/{id}/fd"))
            .Select(path => OrElse(() => new FileInfo(path).LinkTarget, null))
            .ToHashSet();
        return
        [
            .. (Read("/proc/net/tcp") + Read("/proc/net/tcp6"))
                .Split('\n')
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .Where(columns =>
                    columns is [_, var local, _, Listening, _, _, _, _, _, var inode, ..]
                    && (sockets.Contains($"socket:[{inode}]") || ports.Contains(EndPointOf(local).Port))
                )
                .Select(columns => EndPointOf(columns[1])),
        ];
    }

    /// <summary>The kernel writes an address as 32-bit words in the machine's byte order.</summary>
    private static IPEndPoint EndPointOf(string hex) =>
        new(
            new IPAddress([
                .. hex[..^5].Chunk(8).SelectMany(word => BitConverter.GetBytes(Convert.ToUInt32(new string(word), 16))),
            ]),
            Convert.ToInt32(hex[^4..], 16)
        );

    private static string Read(string path) => OrElse(() => File.ReadAllText(path), "");

    private static string[] Entries(string folder) => OrElse(() => Directory.GetFileSystemEntries(folder), []);

    /// <summary>A process or a thread may end at any moment.</summary>
    private static T OrElse<T>(Func<T> look, T gone)
    {
        try
        {
            return look();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return gone;
        }
    }
}
