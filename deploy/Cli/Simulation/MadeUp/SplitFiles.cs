using System.Text;

namespace Billing.Cli.Simulation.MadeUp;

/// <summary>Streams any number of rows into as many files as their size needs.</summary>
internal static class SplitFiles
{
    /// <summary>The SII's limit on a flow, which is within the system's own on any file.</summary>
    public const int MostBytes = 25_000_000;

    /// <param name="pathOf">Of the files, counted from 1.</param>
    /// <returns>
    /// Each path once its file is whole. A file is written only when it is asked for, and no rows make no file.
    /// </returns>
    public static IEnumerable<string> Write(
        Func<int, string> pathOf,
        string head,
        IEnumerable<string> rows,
        string tail,
        int mostBytes
    )
    {
        using var row = rows.GetEnumerator();
        var more = row.MoveNext();
        for (var number = 1; more; number++)
        {
            var path = pathOf(number);
            using (var file = File.CreateText(path))
            {
                var bytes = Encoding.UTF8.GetByteCount(head + tail);
                file.Write(head);
                do
                {
                    file.Write(row.Current);
                    file.Write('\n');
                    bytes += SizeOf(row.Current);
                    more = row.MoveNext();
                } while (more && bytes + SizeOf(row.Current) <= mostBytes);
                file.Write(tail);
            }

            yield return path;
        }
    }

    /// <summary>Asks for all the paths of <see cref="Write"/>, so that their files are written at once.</summary>
    public static List<string> WriteNow(this IEnumerable<string> paths) => [.. paths];

    private static int SizeOf(string row) => Encoding.UTF8.GetByteCount(row) + 1;
}
