using Billing.Gateway.Access;
using Billing.Gateway.Console;
using Billing.Gateway.Distributors;
using Billing.Gateway.DryRuns;
using Billing.Gateway.Files;
using Billing.Gateway.Monitoring;
using Billing.Gateway.Routing;
using Billing.Gateway.Verifying;
using Billing.Platform.Hosting;
using Billing.ServiceDefaults.Hosting;

var builder = WebDefaults.CreateBuilder("gateway", args);
builder
    .Services.AddSingleton<ServiceClient>()
    .AddSingleton<FileIntake>()
    .AddSingleton<StoredFileClient>()
    .AddSingleton<MisreadFileCommands>()
    .AddSingleton<FailedMessageClient>()
    .AddProxyRoutes(builder.Configuration);
builder.Services.AddSingleton(builder.Configuration.Read<InboxSettings>("Inbox")).AddHostedService<InboxFolderWorker>();
builder.Services.AddAccess(builder.Configuration).AddConsole();
builder.Services.AddDistributors(builder.Configuration);

await using var app = builder.Build().UseDefaults();
await app.OpenAccess();
app.UseErrorPages().UseAccess();
app.UseDryRuns();
app.MapStatus();
app.MapFiles();
app.MapAccess();
app.MapFailedMessages();
StoreVerifier.Map(app);
app.MapApiDescription();
app.MapPrometheusScrapingEndpoint();
app.MapProxyRoutes();
app.MapConsole();
await app.RunAsync();
