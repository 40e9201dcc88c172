using System.Diagnostics;
using Billing.Stack.Processes;

namespace Billing.Stack.Servers;

/// <summary>
/// Finds the servers' programs, installing them if need be. install-servers.sh looks in the same places.
/// </summary>
internal static class ServerPrograms
{
    private const string DebianPostgreSql = "/usr/lib/postgresql";
    private const string DebianRabbitMq = "/usr/lib/rabbitmq/bin";
    private const string FontPackage = "fonts-dejavu-core";

    /// <summary>
    /// The folder of initdb and postgres. A cluster opens only with the major version that created it.
    /// </summary>
    public static async Task<string> FindPostgreSql(string cluster, Action<string> report, CancellationToken cancel)
    {
        string[] programs = ["initdb", "postgres"];
        var versionFile = Path.Combine(cluster, "PG_VERSION");
        if (!File.Exists(versionFile))
        {
            return await FindOrInstall("postgresql", () => FolderWith(programs, DebianVersions()), report, cancel);
        }

        var version = (await File.ReadAllTextAsync(versionFile, cancel)).Trim();
        var versionFolder = $"{DebianPostgreSql}/{version}/bin";
        return await FindOrInstall(
            $"postgresql-{version}",
            () => FolderWith(programs, [versionFolder]),
            report,
            cancel
        );
    }

    /// <summary>
    /// The real start script. Debian's /usr/sbin/rabbitmq-server is a wrapper for the system-wide service.
    /// </summary>
    public static async Task<string> FindRabbitMq(Action<string> report, CancellationToken cancel)
    {
        const string Script = "rabbitmq-server";
        var folder = await FindOrInstall(Script, () => FolderWith([Script], [DebianRabbitMq]), report, cancel);
        return Path.Combine(folder, Script);
    }

    /// <summary>The PDFs' font. The script knows where to look for it, and does nothing if it is there.</summary>
    public static async Task RequireFont(CancellationToken cancel)
    {
        if (await Install(FontPackage, cancel) != 0)
        {
            throw Missing(FontPackage);
        }
    }

    /// <summary>Newest first.</summary>
    private static IEnumerable<string> DebianVersions()
    {
        if (!Directory.Exists(DebianPostgreSql))
        {
            return [];
        }

        return Directory
            .GetDirectories(DebianPostgreSql)
            .OrderByDescending(MajorVersion)
            .Select(folder => Path.Combine(folder, "bin"));

        static int MajorVersion(string folder) => int.TryParse(Path.GetFileName(folder), out var version) ? version : 0;
    }

    private static string? FolderWith(string[] programs, IEnumerable<string> preferred)
    {
        var searchPath = ProcessCommand.SearchPath.Split(':').Where(Path.IsPathRooted);
        return preferred.Concat(searchPath).FirstOrDefault(HasAllPrograms);

        bool HasAllPrograms(string folder) => programs.All(program => File.Exists(Path.Combine(folder, program)));
    }

    private static async Task<string> FindOrInstall(
        string package,
        Func<string?> find,
        Action<string> report,
        CancellationToken cancel
    )
    {
        if (find() is { } folder)
        {
            return folder;
        }

        report($"Installing {package}");
        await Install(package, cancel);
        return find() ?? throw Missing(package);
    }

    private static StackException Missing(string package) =>
        new($"The package {package} is missing and could not be installed. Install it, then try again.");

    private static async Task<int> Install(string package, CancellationToken cancel)
    {
        using var installer = Process.Start(
            "bash",
            [Path.Combine(AppContext.BaseDirectory, "install-servers.sh"), package]
        );

        // The script lets a running apt-get finish: killing it could leave the machine's packages half installed.
        using (cancel.Register(() => Signals.Send(installer.Id, Signal.Terminate)))
        {
            await installer.WaitForExitAsync(CancellationToken.None);
        }

        cancel.ThrowIfCancellationRequested();
        return installer.ExitCode;
    }
}
