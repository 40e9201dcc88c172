using Billing.Gateway;
using Billing.Gateway.Access;
using Billing.Gateway.Console;
using Billing.Gateway.Distributors;
using Billing.Gateway.Files;
using Billing.Platform.Hosting;

var builder = WebDefaults.CreateBuilder("gateway", args);
builder.Services.AddSingleton<Backends>().AddSingleton<FileIntake>().AddSingleton<FileShelf>().AddSingleton<FailedMessages>().AddServiceRoutes(builder.Configuration);
builder.Services.AddSingleton(builder.Configuration.Read<InboxSettings>("Inbox")).AddHostedService<InboxFolder>();
builder.Services.AddAccess(builder.Configuration).AddConsole();
builder.Services.AddDistributors(builder.Configuration);

await using var app = builder.Build().UseDefaults();
await app.OpenAccess();
app.UseErrorPages().UseAccess();
app.MapStatus();
app.MapFiles();
app.MapAccess();
app.MapFailedMessages();
Verification.Map(app);
app.MapApiDescription();
app.MapPrometheusScrapingEndpoint();
app.MapServiceRoutes();
app.MapConsole();
await app.RunAsync();
