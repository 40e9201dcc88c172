using System.Text.Json.Serialization;
using Billing.Platform.Api;
using Billing.Platform.Hosting;
using Microsoft.Extensions.Logging.Console;

namespace Billing.ServiceDefaults.Hosting;

/// <summary>
/// What every process has, the gateway too: settings, a clock, logs, telemetry, JSON and problem details.
/// </summary>
public static class WebDefaults
{
    public static WebApplicationBuilder CreateBuilder(string name, string[] args)
    {
        AppDomain.CurrentDomain.UnhandledException += EndOnWrongSetting;
        var builder = WebApplication.CreateSlimBuilder(
            new WebApplicationOptions
            {
                Args = ["--hostBuilder:reloadConfigOnChange=false", .. args],
                ContentRootPath = AppContext.BaseDirectory,
            }
        );

        // The libraries' own chatter would bury ours, and Marten logs a failed command with its event bodies: personal
        // data.
        builder
            .Logging.AddConsole(console => console.FormatterName = RedactedLog.Format)
            .AddConsoleFormatter<RedactedLog, ConsoleFormatterOptions>()
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Billing", LogLevel.Information)
            .AddFilter("Marten", LogLevel.None);
        builder.Configuration.AddBillingSettings(Environment.GetEnvironmentVariable("BILLING_DataFolder"));
        builder.Configuration.CheckServerAddresses();

        builder.Services.AddSingleton<IClock>(
            builder.Configuration["Clock:File"] is { Length: > 0 } file ? new FileClock(file) : SystemClock.Instance
        );
        builder.Services.AddTelemetry(name, builder.Configuration);
        builder
            .Services.AddProblemDetails()
            .AddExceptionHandler<RequestFailureHandler>()
            .AddOpenApi(ApiDescription.Configure);
        builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        builder.Services.ConfigureHttpJsonOptions(json =>
        {
            // A misspelt, repeated or missing field must be refused, not read as "no change" or as zero.
            BillingJson.Configure(json.SerializerOptions);
            json.SerializerOptions.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
            json.SerializerOptions.AllowDuplicateProperties = false;
            json.SerializerOptions.RespectNullableAnnotations = true;
            json.SerializerOptions.RespectRequiredConstructorParameters = true;
        });
        return builder;
    }

    public static WebApplication UseDefaults(this WebApplication app)
    {
        // The supervisor's question, whose answer must not depend on any server.
        app.Use(
            (http, next) =>
                HttpMethods.IsOptions(http.Request.Method) && http.Request.Path == "/health"
                    ? Task.CompletedTask
                    : next(http)
        );
        app.UseExceptionHandler();
        app.UseStatusCodePages();
        return app;
    }

    /// <summary>A wrong setting is no fault of the code, so it gets its one line and no stack trace.</summary>
    private static void EndOnWrongSetting(object sender, UnhandledExceptionEventArgs unhandled)
    {
        if (unhandled.ExceptionObject is SettingException wrong)
        {
            Console.Error.WriteLine(wrong.Message);
            Environment.Exit(SettingException.ExitStatus);
        }
    }
}
