namespace Billing.Gateway.Console;

/// <summary>Builds addresses, of pages and of the API.</summary>
internal static class Links
{
    /// <summary>A path whose holes are escaped, so that no value can add a segment or a parameter.</summary>
    public static string Path(FormattableString path)
    {
        var escaped = path.GetArguments().Select(value => Uri.EscapeDataString(ToText(value)));
        return string.Format(null, path.Format, [.. escaped]);
    }

    /// <summary>The page that shows one of <see cref="Sources"/>, at its line or version.</summary>
    public static string ToSource(string source) =>
        SourceAddress.Parse(source) switch
        {
            (["files", var id], { } line) => Path($"/files/{id}?line={line}#source"),
            (["supplies", var id, "history"], var revision) => Path($"/supplies/{id}#at-{revision}"),
            (["supplies", var id, "plan"], _) => Path($"/supplies/{id}#plan"),
            (["debts", var number], _) => Path($"/bills/{number}#debt"),
            var address => ToPageAtSamePath(address),
        };

    private static string ToPageAtSamePath(SourceAddress address)
    {
        // With a second slash at its start, the link would lead to another site.
        var path = string.Join('/', address.Segments).TrimStart('/', '\\');
        return address.Position is null ? $"/{path}" : $"/{path}#at-{address.Position}";
    }

    private static string ToText(object? value) =>
        value switch
        {
            YearMonth month => month.Iso(),
            LocalDate day => day.Iso(),
            _ => $"{value}",
        };
}
