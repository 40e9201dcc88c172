using System.ComponentModel.DataAnnotations;
using System.Text.RegularExpressions;
using Npgsql;

namespace Billing.Platform.Hosting;

/// <summary>Settings come from <c>settings.json</c> in the data folder, then from <c>BILLING_*</c> variables.</summary>
public static partial class Settings
{
    private static readonly string[] Addresses = ["Broker", "Telemetry:TracesEndpoint"];

    public static IConfigurationBuilder AddBillingSettings(this IConfigurationBuilder configuration, string? dataFolder)
    {
        if (!string.IsNullOrEmpty(dataFolder))
        {
            var path = Path.GetFullPath(Path.Combine(dataFolder, "settings.json"));
            configuration.AddJsonFile(file =>
            {
                file.Path = path;
                file.Optional = true;
                file.OnLoadException = failure =>
                    throw new SettingException(
                        $"{path} cannot be read: {failure.Exception.GetBaseException().Message}"
                    );
                file.ResolveFileProvider();
            });
        }

        return configuration.AddEnvironmentVariables("BILLING_");
    }

    /// <summary>Reads a section once, at start. A bad or misspelt setting stops the process, with its name.</summary>
    public static T Read<T>(this IConfiguration configuration, string section)
        where T : class, new()
    {
        var settings = Bind<T>(configuration, section);
        var mistakes = new List<ValidationResult>();
        var context = new ValidationContext(settings);
        if (Validator.TryValidateObject(settings, context, mistakes, validateAllProperties: true))
        {
            return settings;
        }

        var causes = string.Join(" ", mistakes.Select(mistake => mistake.ErrorMessage));
        throw new SettingException($"Bad setting under {section}: {causes}");
    }

    /// <summary>For a section whose known settings have all been taken out. Any that is left is misspelt.</summary>
    public static void RequireEmpty(this IConfiguration configuration, string section)
    {
        if (configuration.GetSection(section).GetChildren().FirstOrDefault() is { } unknown)
        {
            throw NoSuchSetting(section, $"'{unknown.Key}'");
        }
    }

    public static string Required(this IConfiguration configuration, string key) =>
        configuration[key] is { Length: > 0 } value
            ? value
            : throw new SettingException(
                $"The setting {key} is missing: set BILLING_{key.Replace(":", "__", StringComparison.Ordinal)}."
            );

    /// <summary>Checks those that are set. None is quoted, since it may hold a password.</summary>
    public static void CheckServerAddresses(this IConfiguration configuration)
    {
        foreach (var key in Addresses)
        {
            if (configuration[key] is { Length: > 0 } address && !IsAddress(address))
            {
                throw new SettingException($"Bad setting {key}: it must be an address, as scheme://host:port/path.");
            }
        }

        try
        {
            _ = new NpgsqlConnectionStringBuilder(configuration["Database"]);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new SettingException(
                "Bad setting Database: it must be a connection string, as Host=localhost;Database=billing."
            );
        }
    }

    private static bool IsAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Host.Length > 0;

    private static T Bind<T>(IConfiguration configuration, string section)
        where T : class, new()
    {
        try
        {
            return configuration.GetSection(section).Get<T>(binder => binder.ErrorOnUnknownConfiguration = true)
                ?? new T();
        }
        catch (InvalidOperationException error)
        {
            throw Explain(section, error);
        }
    }

    /// <summary>The binder speaks of its own options and of .NET's types, and wraps what is wrong in a list.</summary>
    private static SettingException Explain(string section, Exception error)
    {
        if (UnknownNames().Match(error.Message) is { Success: true, Groups: [_, var names] })
        {
            return NoSuchSetting(section, names.Value);
        }

        if (UnreadableKey().Match(error.Message) is { Success: true, Groups: [_, var key] })
        {
            return new SettingException($"Bad setting {key.Value}: {error.GetBaseException().Message}");
        }

        return error.InnerException is { } inner
            ? Explain(section, inner)
            : new SettingException($"Bad setting under {section}: {error.Message}");
    }

    private static SettingException NoSuchSetting(string section, string names) =>
        new($"Bad setting under {section}: there is no setting {names}.");

    [GeneratedRegex("properties were not found on the instance of [^:]*: (.*)")]
    private static partial Regex UnknownNames();

    [GeneratedRegex("at '([^']*)' to type")]
    private static partial Regex UnreadableKey();
}
