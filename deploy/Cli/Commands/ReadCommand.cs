using System.Text.Json;
using Billing.Inputs;
using Billing.Platform.Hosting;
using Billing.Pricing.Calendar;

namespace Billing.Cli.Commands;

internal static class ReadCommand
{
    private static readonly JsonSerializerOptions Indented = new(BillingJson.Options) { WriteIndented = true };

    public static async Task<int> Run(string path, string? pod)
    {
        var code =
            pod is null ? (Pod?)null
            : Pod.TryParse(pod, null, out var parsed) ? parsed
            : throw new CommandException($"'{pod}' is not a POD");
        var settings = new ConfigurationBuilder()
            .AddBillingSettings(Environment.GetEnvironmentVariable("BILLING_DataFolder"))
            .Build();
        var options = new ReadOptions(
            settings["Supplier:Vat"],
            SystemClock.Instance.Now(),
            settings.Read<SiiCodes>("Sii")
        );

        await using var file = File.Exists(path) ? File.OpenRead(path) : null;
        var summary = file is { CanSeek: true }
            ? FileSummary.Describe(Path.GetFileName(path), file, code, options, Shipped.Calendar())
            : JsonSerializer.SerializeToNode(
                new
                {
                    File = path,
                    Refused = true,
                    Problems = new[] { new Problem(null, "there is no such file") },
                },
                BillingJson.Options
            )!;

        await using var output = Console.OpenStandardOutput();
        await JsonSerializer.SerializeAsync(output, summary, Indented);
        output.WriteByte((byte)'\n');

        var problems = summary["problems"].Deserialize<List<Problem>>(BillingJson.Options)!;
        problems.Take(20).ToList().ForEach(problem => Console.Error.WriteLine(problem.In(path)));
        return problems.Count == 0 ? 0 : 1;
    }
}
