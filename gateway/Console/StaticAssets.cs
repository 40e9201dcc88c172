using Billing.Platform.Storage;
using Microsoft.AspNetCore.StaticFiles;

namespace Billing.Gateway.Console;

/// <summary>The style sheet, the script and the icon, which are built into the gateway.</summary>
internal static class StaticAssets
{
    private static readonly Dictionary<string, Asset> ByName = EmbeddedFiles
        .ReadAll("assets/")
        .ToDictionary(file => file.Name, file => new Asset(file.Text, Version: Fingerprint.Compute(file.Text)));

    /// <summary>The address changes with the content, so a browser may keep it for good.</summary>
    public static string Address(string name) => $"/assets/{name}?v={ByName[name].Version}";

    public static IResult Serve(HttpResponse response, string name)
    {
        if (
            !ByName.TryGetValue(name, out var asset)
            || !new FileExtensionContentTypeProvider().TryGetContentType(name, out var type)
        )
        {
            return Results.NotFound();
        }

        response.Headers.CacheControl = "public, max-age=31536000, immutable";
        return Results.Text(asset.Text, $"{type}; charset=utf-8");
    }

    private sealed record Asset(string Text, string Version);
}
