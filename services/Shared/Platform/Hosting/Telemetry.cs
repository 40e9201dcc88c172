using System.Diagnostics;
using System.Diagnostics.Metrics;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Billing.Platform.Hosting;

/// <summary>Metrics are served for Prometheus. Traces leave only when the settings name a collector.</summary>
public static class Telemetry
{
    private const string Name = "Billing";

    public static ActivitySource Traces { get; } = new(Name);

    public static Meter Meter { get; } = new(Name);

    public static void Add(this Counter<long> counter, long count, string label, string value) =>
        counter.Add(count, new KeyValuePair<string, object?>(label, value));

    /// <summary>Prometheus sees no increase in a counter's first value, so one of rare events starts at zero.</summary>
    public static void Start(this Counter<long> counter, string label, params IEnumerable<string> values)
    {
        foreach (var value in values)
        {
            counter.Add(0, label, value);
        }
    }

    internal static void AddTelemetry(this IServiceCollection services, string name, IConfiguration configuration) =>
        services
            .AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(name, serviceNamespace: "billing"))
            .WithMetrics(ConfigureMetrics)
            .WithTracing(traces => ConfigureTraces(traces, configuration));

    private static void ConfigureMetrics(MeterProviderBuilder metrics) =>
        metrics.AddAspNetCoreInstrumentation().AddMeter(Name, "MassTransit", "System.Runtime").AddPrometheusExporter();

    private static void ConfigureTraces(TracerProviderBuilder traces, IConfiguration configuration)
    {
        traces.AddProcessor(new RedactedSpans());
        traces.AddSource(Name, "MassTransit", "Yarp.ReverseProxy");
        traces.AddAspNetCoreInstrumentation(web =>
        {
            web.Filter = http => !IsPolling(http.Request);

            // A path or a query may hold a POD, which points to a person. The route's template is enough.
            web.EnrichWithHttpResponse = (span, _) => span.SetTag("url.path", null).SetTag("url.query", null);
        });

        if (configuration["Telemetry:TracesEndpoint"] is { Length: > 0 } endpoint)
        {
            traces.AddOtlpExporter(otlp =>
            {
                otlp.Endpoint = new Uri(endpoint);
                otlp.Protocol = OtlpExportProtocol.HttpProtobuf;
            });
        }
    }

    private static bool IsPolling(HttpRequest request) =>
        request.Path.Value is "/health" or "/metrics" or "/api/status" or "/internal/status";
}
