using System.Diagnostics;
using System.Reflection;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Billing.UnitTests.Pins;

/// <summary>
/// Runs a service's own entry point as far as its first use of the database, by which time it has registered its
/// documents and mapped its routes. Its store is closed beforehand, so it stops there and connects to nothing.
/// </summary>
internal sealed class ServiceProgram : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>
{
    private static readonly AsyncLocal<ServiceProgram?> Current = new();

    private IHost? _host;
    private StoreSchema? _schema;

    /// <returns>A host that is not started yet, and has no workers.</returns>
    public static (IHost Host, StoreSchema Schema) Load(Service service, string[] settings)
    {
        var program = Current.Value = new ServiceProgram();
        using var subscription = DiagnosticListener.AllListeners.Subscribe(program);
        var main = Assembly.Load($"Billing.{service}").EntryPoint!;
        try
        {
            main.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [settings], null);
        }
        catch (ObjectDisposedException) when (program is { _host: { } host, _schema: { } schema })
        {
            return (host, schema);
        }

        throw new InvalidOperationException($"{service} ended without opening its store.");
    }

    /// <summary>Leaves only the web server among the hosted services.</summary>
    public static void RemoveWorkers(IServiceCollection services)
    {
        var workers = services.Where(each => each.ServiceType == typeof(IHostedService) && !IsWebServer(each));
        workers.ToList().ForEach(worker => services.Remove(worker));

        static bool IsWebServer(ServiceDescriptor each) => each.ImplementationType?.Name == "GenericWebHostService";
    }

    public void OnNext(DiagnosticListener value)
    {
        if (Current.Value == this && value.Name == "Microsoft.Extensions.Hosting")
        {
            value.Subscribe(this);
        }
    }

    public void OnNext(KeyValuePair<string, object?> value)
    {
        if (value is { Key: "HostBuilding", Value: IHostBuilder builder })
        {
            builder.ConfigureServices(RemoveWorkers).ConfigureServices(KeepHost);
        }
        else if (value is { Key: "HostBuilt", Value: IHost host })
        {
            var store = host.Services.GetRequiredService<Store>();
            _schema = new StoreSchema(store);
            store.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    public void OnCompleted() { }

    public void OnError(Exception error) { }

    private void KeepHost(IServiceCollection services)
    {
        var create = services.Single(each => each.ServiceType == typeof(IHost)).ImplementationFactory!;
        services.AddSingleton<IHost>(provider =>
        {
            _host = (IHost)create(provider);
            return new BorrowedHost(provider);
        });
    }

    /// <summary>What the program gets, and disposes as it stops.</summary>
    private sealed class BorrowedHost(IServiceProvider services) : IHost, IAsyncDisposable
    {
        public IServiceProvider Services => services;

        public Task StartAsync(CancellationToken cancellationToken = default) => throw new NotSupportedException();

        public Task StopAsync(CancellationToken cancellationToken = default) => throw new NotSupportedException();

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;

        public void Dispose() { }
    }
}
