namespace Billing.Gateway.Console;

internal static class Links
{
    /// <summary>A path whose holes are escaped, so that no value can add a segment or a parameter.</summary>
    public static string Path(FormattableString path) =>
        string.Format(
            null,
            path.Format,
            [
                .. path.GetArguments()
                    .Select(value =>
                        Uri.EscapeDataString(
                            value switch
                            {
                                YearMonth month => month.Iso(),
                                LocalDate day => day.Iso(),
                                _ => $"{value}",
                            }
                        )
                    ),
            ]
        );

    /// <summary>The page that shows one of <see cref="Sources"/>, at its line or version.</summary>
    public static string OfSource(string source) =>
        Split(source) switch
        {
            (["files", var id], { } at) => Path($"/files/{id}?line={at}#source"),
            (["supplies", var id, "history"], var at) => Path($"/supplies/{id}#at-{at}"),
            (["supplies", var id, "plan"], _) => Path($"/supplies/{id}#plan"),
            (["debts", var number], _) => Path($"/bills/{number}#debt"),
            var (parts, at) => $"/{string.Join('/', parts).TrimStart('/', '\\')}{(at is null ? "" : $"#at-{at}")}",
        };

    public static (string[] Path, string? At) Split(string source) =>
        (source.Split('#')[0].Split('/'), source.Split('#').ElementAtOrDefault(1));
}
