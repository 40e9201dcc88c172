namespace Billing.Gateway.Console;

/// <param name="Name">What follows the prefix that it was found by.</param>
internal sealed record EmbeddedFile(string Name, string Text);

/// <summary>The text files that are built into the gateway. Gateway.csproj gives each its name.</summary>
internal static class EmbeddedFiles
{
    /// <summary>Those whose names start with the prefix, in the order of their names.</summary>
    public static IEnumerable<EmbeddedFile> ReadAll(string prefix) =>
        typeof(EmbeddedFiles)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name => new EmbeddedFile(name[prefix.Length..], ReadText(name)));

    private static string ReadText(string name)
    {
        var content = typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The gateway has no embedded file {name}.");
        using var reader = new StreamReader(content);
        return reader.ReadToEnd();
    }
}
