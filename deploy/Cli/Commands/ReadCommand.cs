using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Billing.Inputs;
using Billing.Platform.Hosting;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Companies;

namespace Billing.Cli.Commands;

internal static class ReadCommand
{
    private const int MostProblemsShown = 20;

    private static readonly JsonSerializerOptions Indented = new(BillingJson.Options) { WriteIndented = true };

    public static Command Create()
    {
        var file = new Argument<string>("FILE");
        var pod = new Option<string?>("--pod") { Description = "For a curve export whose name has no POD" };
        var command = new Command("read", "Prints as JSON what is understood of an input file") { file, pod };
        command.SetAction((given, _) => Run(given.GetRequiredValue(file), ParsePod(given.GetValue(pod))));
        return command;
    }

    private static async Task<int> Run(string path, Pod? pod)
    {
        var summary = Describe(path, pod, LoadReadOptions());

        await using var output = Console.OpenStandardOutput();
        await JsonSerializer.SerializeAsync(output, summary, Indented);
        output.WriteByte((byte)'\n');

        var problems = summary["problems"].Deserialize<List<Problem>>(BillingJson.Options)
            ?? throw new InvalidOperationException("The summary has no list of problems.");
        foreach (var problem in problems.Take(MostProblemsShown))
        {
            await Console.Error.WriteLineAsync(problem.In(path));
        }

        return problems.Count == 0 ? 0 : 1;
    }

    private static Pod? ParsePod(string? text)
    {
        if (text is null)
        {
            return null;
        }

        return Pod.TryParse(text, null, out var pod) ? pod : throw new CommandException($"'{text}' is not a POD");
    }

    private static ReadOptions LoadReadOptions()
    {
        var dataFolder = Environment.GetEnvironmentVariable("BILLING_DataFolder");
        var settings = new ConfigurationBuilder().AddBillingSettings(dataFolder).Build();
        var company = CompanySettings.Read(settings, IssuerFields.All).LayOver(CompanyValues.None);
        return new ReadOptions(
            company[IssuerFields.VatNumber],
            SystemClock.Instance.Now(),
            settings.Read<SiiCodes>("Sii")
        )
        {
            BankCodes = settings.Read<BankCodes>("BankCodes"),
        };
    }

    private static JsonObject Describe(string path, Pod? pod, ReadOptions options)
    {
        using var file = File.Exists(path) ? File.OpenRead(path) : null;
        if (file is { CanSeek: true })
        {
            return FileSummary.Describe(Path.GetFileName(path), file, pod, options, Shipped.Calendar());
        }

        Problem[] problems = [new(null, "there is no such file")];
        return new JsonObject
        {
            ["file"] = path,
            ["refused"] = true,
            ["problems"] = JsonSerializer.SerializeToNode(problems, BillingJson.Options),
        };
    }
}
