using Billing.Platform.Storage;
using Microsoft.AspNetCore.StaticFiles;

namespace Billing.Gateway.Console;

/// <summary>The style sheet, the script and the icon, which are built into the gateway.</summary>
internal static class BuiltIn
{
    private static readonly Dictionary<string, (string Text, string Version)> All = Embedded("assets/")
        .ToDictionary(each => each.Name, each => (each.Text, Fingerprint.Compute(each.Text)));

    /// <summary>The address changes with the content, so a browser may keep it for good.</summary>
    public static string PathOf(string name) => $"/assets/{name}?v={All[name].Version}";

    public static IResult Serve(HttpResponse response, string name)
    {
        if (
            !All.TryGetValue(name, out var asset)
            || !new FileExtensionContentTypeProvider().TryGetContentType(name, out var type)
        )
        {
            return Results.NotFound();
        }

        response.Headers.CacheControl = "public, max-age=31536000, immutable";
        return Results.Text(asset.Text, $"{type}; charset=utf-8");
    }

    public static IEnumerable<(string Name, string Text)> Embedded(string folder)
    {
        foreach (
            var name in typeof(BuiltIn)
                .Assembly.GetManifestResourceNames()
                .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
        )
        {
            using var reader = new StreamReader(typeof(BuiltIn).Assembly.GetManifestResourceStream(name)!);
            yield return (name[folder.Length..], reader.ReadToEnd());
        }
    }
}
