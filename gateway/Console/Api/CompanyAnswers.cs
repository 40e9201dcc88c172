using System.Text.Json;

namespace Billing.Gateway.Console.Api;

/// <param name="Details">The forms name its fields, so it is read by those names.</param>
public sealed record Company(
    JsonElement Details,
    IReadOnlyList<FaultsNumber> FaultsNumbers,
    bool HasLogo,
    bool HasMailPassword,
    bool HasPecPassword,
    IReadOnlyList<OverriddenField> Overridden,
    IReadOnlyList<string> Missing,
    IReadOnlyList<string> Warnings
)
{
    /// <returns>Null if it is not set, and for a password.</returns>
    public string? FindValue(string name) => Details.TryGetProperty(name, out var value) ? value.ToString() : null;

    /// <returns>Null unless a setting overrides the field.</returns>
    public string? FindSetting(string name) =>
        Overridden.FirstOrDefault(overridden => overridden.Field == name)?.Setting;

    public bool HasPassword(string name) => name == "mail_password" ? HasMailPassword : HasPecPassword;
}

public sealed record FaultsNumber(string Distributor, string Phone);

public sealed record OverriddenField(string Field, string Setting);

public sealed record CompanyChange(Instant At, IReadOnlyList<FieldChange> Changes, string? Reason);

public sealed record FieldChange(string Field, string? From, string? To);

public sealed record Numbering(string? Series, string NextNumber);

public sealed record NumberingEntry(Instant At, NumberingChange Change);

public sealed record NumberingChange(int Year, int After, int Next, string? Series, string Reason);
