using System.Collections;
using System.Collections.Immutable;

namespace Billing.Stack;

/// <summary>The environment of the gateway or a service: this process's own, with settings laid over it.</summary>
internal sealed record AppEnvironment(ImmutableDictionary<string, string> Variables)
{
    public string? this[string setting] => Spellings(NameOf(setting)).Select(name => Variables[name]).FirstOrDefault();

    public static AppEnvironment Inherited()
    {
        var variables = Environment
            .GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .ToImmutableDictionary(entry => (string)entry.Key, entry => (string?)entry.Value ?? "");

        // Diagnostics make sockets in the temporary folder, which a killed process leaves behind.
        const string Diagnostics = "DOTNET_EnableDiagnostics";

        // A method is compiled again, optimised, after this many calls, in hexadecimal. At .NET's own 30, that takes
        // more time than it saves.
        const string CallsBeforeOptimising = "DOTNET_TC_CallCountThreshold";
        return new AppEnvironment(variables)
            .WithVariable(CallsBeforeOptimising, variables.GetValueOrDefault(CallsBeforeOptimising, "400"))
            .WithVariable(Diagnostics, variables.GetValueOrDefault(Diagnostics, "0"))
            .WithVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
    }

    /// <param name="setting">A configuration key, like <c>Supplier:Vat</c>.</param>
    public AppEnvironment With(string setting, string value) => WithVariable(NameOf(setting), value);

    public AppEnvironment With(IEnumerable<KeyValuePair<string, string>> settings) =>
        settings.Aggregate(this, (environment, setting) => environment.With(setting.Key, setting.Value));

    /// <summary>Drops the inherited variables that would compete with the address.</summary>
    public AppEnvironment ListeningOn(int port)
    {
        var others = Variables.RemoveRange(["URLS", "DOTNET_URLS", "ASPNETCORE_HTTP_PORTS", "ASPNETCORE_HTTPS_PORTS"]);
        return new AppEnvironment(others).WithVariable("ASPNETCORE_URLS", $"http://127.0.0.1:{port}");
    }

    private static string NameOf(string setting) => "BILLING_" + setting.Replace(":", "__");

    private AppEnvironment WithVariable(string name, string value) =>
        new(Variables.RemoveRange(Spellings(name)).Add(name, value));

    /// <summary>
    /// .NET's configuration ignores case and reads ':' as '__', so any of these could win over <paramref name="name"/>.
    /// </summary>
    private IEnumerable<string> Spellings(string name) =>
        Variables.Keys.Where(other => other.Replace(":", "__").Equals(name, StringComparison.OrdinalIgnoreCase));
}
