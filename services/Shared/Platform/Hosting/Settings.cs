using System.ComponentModel.DataAnnotations;

namespace Billing.Platform.Hosting;

/// <summary>Settings come from <c>settings.json</c> in the data folder, then from <c>BILLING_*</c> variables.</summary>
public static class Settings
{
    public static IConfigurationBuilder AddBillingSettings(this IConfigurationBuilder configuration, string? dataFolder)
    {
        if (!string.IsNullOrEmpty(dataFolder))
        {
            configuration.AddJsonFile(Path.GetFullPath(Path.Combine(dataFolder, "settings.json")), optional: true);
        }

        return configuration.AddEnvironmentVariables("BILLING_");
    }

    /// <summary>Reads a section once, at start. A bad or misspelt setting stops the process, with its name.</summary>
    public static T Read<T>(this IConfiguration configuration, string section)
        where T : class, new()
    {
        var settings = configuration.GetSection(section).Get<T>(binder => binder.ErrorOnUnknownConfiguration = true)
            ?? new T();
        var mistakes = new List<ValidationResult>();
        if (
            Validator.TryValidateObject(
                settings,
                new ValidationContext(settings),
                mistakes,
                validateAllProperties: true
            )
        )
        {
            return settings;
        }

        var causes = string.Join(" ", mistakes.Select(mistake => mistake.ErrorMessage));
        throw new InvalidOperationException($"Bad setting under {section}: {causes}");
    }

    public static string Required(this IConfiguration configuration, string key) =>
        configuration[key] is { Length: > 0 } value
            ? value
            : throw new InvalidOperationException(
                $"The setting {key} is missing: set BILLING_{key.Replace(":", "__", StringComparison.Ordinal)}."
            );
}
