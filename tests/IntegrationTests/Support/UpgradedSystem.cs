using System.IO.Compression;
using Billing.Cli.Api;
using Billing.ServiceDefaults.Companies;
using Billing.ServiceDefaults.Hosting;
using Billing.Stack;
using Billing.Stack.Backups;
using Billing.Stack.Data;

namespace Billing.IntegrationTests.Support;

/// <summary>Today's code, started on a database that a release left.</summary>
/// <param name="fixture">The dump's name in <c>tests/Fixtures</c>.</param>
/// <param name="today">The day on which the release left it.</param>
public abstract class UpgradedSystem(string fixture, LocalDate today) : IAsyncLifetime
{
    /// <summary>The releases issued their bills as the made-up firm, which was their default.</summary>
    private static readonly Dictionary<string, string> Company = new() { [CompanySettings.MadeUpKey] = "true" };

    private readonly ScratchFolder _scratch = new();

    internal string Data => PathOf("data");

    internal FileClock Clock => new(PathOf("today"));

    internal RunningStack Running { get; private set; } = null!;

    internal ApiClient Api { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        using (var folder = new DataFolder(Data))
        {
            await using var sql = new GZipStream(
                File.OpenRead(Path.Combine(AppContext.BaseDirectory, "Fixtures", fixture)),
                CompressionMode.Decompress
            );
            await Restoration.LoadEmptyDatabase(
                folder,
                null,
                _ => { },
                tools => tools.Run("psql", ["--no-psqlrc", "--set=ON_ERROR_STOP=1"], sql, Stream.Null, Cancel),
                Cancel
            );
            folder.WriteJson(
                "settings.json",
                new
                {
                    Run = new { Automatic = false },
                    Documents = new { Automatic = false },
                    Verify = new { PatienceSeconds = 1 },
                }
            );
        }

        Clock.MoveTo(today);
        Running = await Start(Data);
        Api = new ApiClient(Running, CancellationToken.None);
        await Api.Settle();
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        using (_scratch)
        using (Api)
        {
            await (Running?.DisposeAsync() ?? default);
        }
    }

    internal string PathOf(string name) => Path.Combine(_scratch.Path, name);

    /// <summary>Starts a stack on the same clock.</summary>
    internal Task<RunningStack> Start(string data) =>
        RunningStack.Start(
            new StackOptions(data)
            {
                ClockFile = PathOf("today"),
                OwnServers = true,
                Settings = Company,
            },
            Cancel
        );
}
