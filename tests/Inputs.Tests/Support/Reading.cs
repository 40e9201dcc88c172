using System.Text;
using System.Text.Json.Nodes;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Tests.Support;

internal static class Reading
{
    public const string PodCode = "IT999E00000001";

    /// <summary>It has all that any format takes from a name: a POD, a date and a timestamp.</summary>
    public const string AnyName = $"{PodCode}_20261004_20260205060000_2DP0001_R.dat";

    private static readonly BandCalendar Calendar = Shipped.Calendar();

    public static ReadOptions Options { get; } =
        new("12345678903", new LocalDateTime(2026, 3, 10, 9, 30), new SiiCodes { Bonus = { ["B1"] = "1-2" } });

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Fixture(string name) =>
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", name));

    public static ReadResult Read(byte[] content, string name = AnyName) =>
        InputReader.Read(new InputFile(name, content), Options);

    public static ReadResult Read(string text, string name = AnyName) => Read(Utf8(text), name);

    public static JsonObject Describe(byte[] content, string name = AnyName) =>
        FileSummary.Describe(name, new MemoryStream(content), null, Options, Calendar);

    /// <summary>The content of a file that has no problems.</summary>
    public static T Clean<T>(this ReadResult result)
    {
        Assert.Empty(result.Problems);
        return Assert.IsType<T>(result.Content);
    }

    public static T Only<T>(this IEnumerable<Row<T>> rows) => Assert.Single(rows).Value;

    public static void SetsAside(this ReadResult result, int line, string cause, int keeps = 0)
    {
        Assert.Contains(result.Problems, problem =>
            problem.Line == line && problem.Cause.Contains(cause, StringComparison.Ordinal)
        );
        Assert.Equal(keeps, result.Content?.Rows);
    }

    public static void Refuses(this ReadResult result, string cause)
    {
        Assert.Contains(cause, Assert.Single(result.Problems).Cause, StringComparison.Ordinal);
        Assert.Null(result.Content);
    }

    public static string With(this string text, string old, string replacement)
    {
        Assert.Contains(old, text, StringComparison.Ordinal);
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }
}
