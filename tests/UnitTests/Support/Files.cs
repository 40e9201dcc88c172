using System.Text;
using Billing.Inputs;
using Billing.Platform.Storage;

namespace Billing.UnitTests.Support;

internal static class Files
{
    public static InputFile Text(string name, params IEnumerable<string> lines) =>
        new(name, Encoding.UTF8.GetBytes(string.Join('\n', lines)));

    public static InputFile Rates(params string[] rows) =>
        Text("made-up-rates.csv", ["component,class,quota,from,to,value", .. rows]);

    public static InputFile Components(params string[] rows) =>
        Text("made-up-components.csv", ["component,class,quota,from,to,section", .. rows]);

    /// <summary>As in the services, two files of one name are the same file only if their bytes are too.</summary>
    public static string ComputeId(this InputFile file) => $"{file.Name}-{Fingerprint.Compute(file.Content)}";

    /// <summary>Fails the test if any row is refused.</summary>
    public static FileContent Read(this InputFile file)
    {
        var result = InputReader.Read(
            file,
            new ReadOptions(Flow.SupplierVat, Day("2032-01-01").AtMidnight(), new SiiCodes())
        );
        Assert.Empty(result.Problems);
        return result.Content!;
    }
}
