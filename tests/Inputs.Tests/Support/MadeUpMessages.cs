namespace Billing.Inputs.Tests.Support;

/// <summary>Distributors' messages, all made up.</summary>
internal static class MadeUpMessages
{
    public const string MonthEnd =
        $$"""{"pod": "{{PodCode}}", "day": "2026-01-31", "active": {"f1": 1050, "f2": 1025.5, "f3": 1e3}, "ka": 2, "peak_kw": 2.8}""";

    public const string Change =
        $$"""{"pod": "{{PodCode}}", "removed": {"day": "2026-01-10", "total": 500}, "installed": {"day": "2026-01-11", "total": 0} }""";

    public const string Point =
        $$"""{"pod": "{{PodCode}}", "from": "2026-03-01", "kw": 4.5, "voltage": "LV", "resident": false, "bonus": null}""";

    /// <summary>The first row is on line 2.</summary>
    public static string Message(string type, params string[] rows) =>
        $"{{\"type\": \"{type}\", \"id\": \"m-1\", \"sent_at\": \"2026-02-05T06:00:00Z\", \"rows\": [\n{string.Join(",\n", rows)}\n]}}";

    /// <summary>Quarter n has n Wh.</summary>
    public static string CurveOf(string day, int quarters) =>
        $$"""{"pod": "{{PodCode}}", "day": "{{day}}", "active_kwh": [{{string.Join(", ", Enumerable.Range(1, quarters).Select(quarter => $"0.{quarter:000}"))}}]}""";
}
