using Billing.Stack.Data;
using Billing.Stack.Processes;

namespace Billing.Stack.Servers;

/// <summary>
/// A server's own folder. Under root the server runs as <paramref name="account"/>, which may have no right to pass
/// through the folders above. So a server starts inside its folder and names it through /proc/self, which needs no such
/// right.
/// </summary>
internal sealed class ServerFolder(string root, string account)
{
    private readonly string? _user = Environment.IsPrivilegedProcess ? account : null;

    public string Root => root;

    public string PathOf(string name) => Path.Combine(root, name);

    /// <summary>Gives the server everything in the folder, including what was restored from a backup.</summary>
    public void HandOver(LogFile log, CancellationToken stop)
    {
        if (_user is not null)
        {
            ChildProcess.Complete(
                $"giving {root} to the user {_user}",
                new ProcessCommand("chown", "-R", "-h", $"{_user}:", root + "/."),
                log,
                stop
            );
        }
    }

    /// <summary>Makes the creation, renaming and removal of the folder's entries survive a power cut.</summary>
    public void Sync(LogFile log, CancellationToken stop) =>
        ChildProcess.Complete("sync", new ProcessCommand("sync", root), log, stop);

    public ProcessCommand Inside(ProcessCommand command) => command with { Folder = root, User = _user };
}
