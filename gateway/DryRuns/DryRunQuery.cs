using Billing.Platform.DryRuns;

namespace Billing.Gateway.DryRuns;

/// <summary>Reads <c>?dry_run=</c>. Whoever misspells it meant to change nothing, so that is refused.</summary>
internal static class DryRunQuery
{
    public static bool IsDryRun(this HttpRequest request) => request.Query[DryRunRule.Parameter] == "true";

    /// <exception cref="BadHttpRequestException">Something like the parameter is there, and is not clear.</exception>
    public static void CheckSpelling(IQueryCollection query)
    {
        foreach (var (name, value) in query.Where(parameter => LooksLikeIt(parameter.Key)))
        {
            var isClear = name == DryRunRule.Parameter && (value == "true" || value == "false");
            if (!isClear)
            {
                throw Misspelt();
            }
        }
    }

    /// <inheritdoc cref="CheckSpelling"/>
    public static void CheckAbsentFrom(IFormCollection form)
    {
        if (form.Keys.Any(LooksLikeIt))
        {
            throw Misspelt();
        }
    }

    private static bool LooksLikeIt(string name) => name.Contains("dry", StringComparison.OrdinalIgnoreCase);

    private static BadHttpRequestException Misspelt() =>
        new("To try a request, add dry_run=true to its address, once and spelt so. Nothing was done.");
}
