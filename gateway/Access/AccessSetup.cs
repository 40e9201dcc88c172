using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;

namespace Billing.Gateway.Access;

internal static class AccessSetup
{
    public static IServiceCollection AddAccess(this IServiceCollection services, IConfiguration configuration)
    {
        var settings = configuration.Read<AccessSettings>("Access");
        services.AddSingleton(provider => new Store(
            "gateway",
            configuration.Required("Database"),
            provider.GetRequiredService<IClock>(),
            [store => store.Document<User>(), store => store.Document<ApiKey>(), AuditLog.Register]
        ));
        services
            .AddSingleton(settings)
            .AddSingleton(TimeProvider.System)
            .AddSingleton<UserStore>()
            .AddSingleton<ApiKeyStore>()
            .AddSingleton<AuditLog>()
            .AddSingleton<AccessGuard>()
            .AddSingleton<CredentialCache>()
            .AddHostedService(provider => provider.GetRequiredService<CredentialCache>())
            .AddRateLimiter(limits => RateLimits.Configure(limits, settings));
        services
            .AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme)
            .AddCookie(session =>
            {
                session.Cookie.Name = "billing-session";
                session.ExpireTimeSpan = TimeSpan.FromMinutes(settings.SessionMinutes);
            });

        // The keys that seal the cookies would otherwise go to the user's home folder.
        services
            .AddDataProtection()
            .SetApplicationName("billing")
            .PersistKeysToFileSystem(
                new DirectoryInfo(Path.Combine(configuration.Required("DataFolder"), "secrets", "web-keys"))
            );
        return services.AddLogging(logging => logging.AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error));
    }

    public static Task OpenAccess(this WebApplication app) =>
        ServerWait.WhenReachable(app.Logger, "PostgreSQL", async () =>
        {
            await app.Services.GetRequiredService<Store>().Migrate();
            await app.Services.GetRequiredService<ApiKeyStore>().Install(app.Configuration.Required("ApiKey"));
        });

    public static void UseAccess(this IApplicationBuilder app)
    {
        var guard = app.ApplicationServices.GetRequiredService<AccessGuard>();
        app.Use(RequestHardening.AddHeaders)
            .UseAuthentication()
            .Use(guard.Identify)
            .UseRateLimiter()
            .Use(guard.Admit)
            .Use(RequestHardening.LimitSize);
    }
}
