using Billing.Gateway;
using Billing.Gateway.Distributors;
using Billing.Gateway.Files;
using Billing.Platform.Api;
using Billing.Platform.Hosting;
using Microsoft.AspNetCore.DataProtection;

var builder = WebDefaults.CreateBuilder("gateway", args);
builder.Services.AddSingleton<Backends>().AddSingleton<FileIntake>().AddServiceRoutes(builder.Configuration);
builder.Services.AddSingleton(builder.Configuration.Read<InboxSettings>("Inbox")).AddHostedService<InboxFolder>();
builder.Services.AddDistributors(builder.Configuration);

// YARP brings ASP.NET's key ring with it, which would otherwise write to the user's home folder.
builder.Services.AddDataProtection().PersistKeysToFileSystem(new DirectoryInfo(Path.Combine(builder.Configuration.Required("DataFolder"), "secrets", "web-keys")));
builder.Logging.AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error);

await using var app = builder.Build().UseDefaults();

// Whatever is not named here needs the key, so a new route is closed until someone opens it.
app.RequireKey(app.Configuration.Required("ApiKey"), http => !http.Request.Path.Equals("/health"));
app.MapStatus();
app.MapFiles();
app.MapApiDescription();
app.MapPrometheusScrapingEndpoint();
app.MapServiceRoutes();
await app.RunAsync();
