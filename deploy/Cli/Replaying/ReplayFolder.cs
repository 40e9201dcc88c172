using Billing.Inputs;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;
using Billing.ServiceDefaults.Hosting;
using NodaTime.Text;

namespace Billing.Cli.Replaying;

/// <summary>A replay's folder, sorted into days.</summary>
internal sealed class ReplayFolder
{
    private readonly string _path;

    private ReplayFolder(string path, LocalDate? until)
    {
        _path = path;
        (Until, Settings) = ReadSettings();
        Until = until ?? Until;
        (SuppliesFile, var supplies) = ReadTable<SuppliesContent>("supplies", required: true);
        (EventsFile, var events) = ReadTable<EventsContent>("events", required: false);
        Supplies = (supplies?.Supplies ?? []).ToLookup(row => row.Value.Start);
        Events = (events?.Events ?? []).ToLookup(row => row.Value.Date);
        Offers = [.. FilesUnder("offers").Where(file => Path.GetExtension(file) is ".yaml" or ".yml")];

        var inbox = FilesUnder("inbox").Select(file => (File: file, Day: DayOf(file))).ToList();
        FirstDay = Supplies
            .Select(day => day.Key)
            .Concat(Events.Select(day => day.Key))
            .Concat(inbox.Select(each => each.Day ?? Until))
            .Append(Until)
            .Min();
        Inbox = inbox.OrderBy(each => each.Day is not null).ToLookup(each => each.Day ?? FirstDay, each => each.File);
    }

    /// <summary>The last day.</summary>
    public LocalDate Until { get; }

    public LocalDate FirstDay { get; }

    public IReadOnlyDictionary<string, string> Settings { get; }

    public string SuppliesFile { get; }

    public string EventsFile { get; }

    /// <summary>Paths inside the folder, as are those of <see cref="Inbox"/>.</summary>
    public IReadOnlyList<string> Offers { get; }

    public ILookup<LocalDate, Row<SupplyOrder>> Supplies { get; }

    public ILookup<LocalDate, Row<SupplyEvent>> Events { get; }

    public ILookup<LocalDate, string> Inbox { get; }

    /// <summary>The rows of the folder's own tables that cannot be read.</summary>
    public List<string> Refusals { get; } = [];

    public List<string> Notes { get; } = [];

    public IEnumerable<LocalDate> BusyDays =>
        Supplies.Select(day => day.Key).Union(Events.Select(day => day.Key)).Union(Inbox.Select(day => day.Key));

    /// <param name="until">A last day in place of the folder's own.</param>
    /// <exception cref="CommandException">There is nothing to replay.</exception>
    public static ReplayFolder Open(string path, LocalDate? until = null) =>
        File.Exists(Path.Combine(path, "replay.yaml"))
            ? new ReplayFolder(path, until)
            : throw new CommandException($"{path} has no replay.yaml");

    public string PathOf(string file) => Path.Combine(_path, file);

    private static LocalDate? Day(string text) =>
        LocalDatePattern.Iso.Parse(text) is { Success: true, Value: var day } && Rome.BillableDays.Contains(day)
            ? day
            : null;

    /// <returns>Null for a file directly in the inbox, which arrives on the first day.</returns>
    private static LocalDate? DayOf(string file) =>
        file.Split(Path.DirectorySeparatorChar) is [_, var folder, _, ..]
            ? Day(folder)
                ?? throw new CommandException(
                    $"inbox/{folder} must be named after the day on which its files arrive, as 2026-02-05"
                )
            : null;

    private List<string> FilesUnder(string folder) =>
        !Directory.Exists(PathOf(folder))
            ? []
            :
            [
                .. Directory
                    .EnumerateFiles(
                        PathOf(folder),
                        "*",
                        new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false }
                    )
                    .Select(file => Path.GetRelativePath(_path, file))
                    .Order(StringComparer.Ordinal),
            ];

    private (LocalDate Until, Dictionary<string, string> Settings) ReadSettings()
    {
        try
        {
            var file = YamlValue.Parse(File.ReadAllText(PathOf("replay.yaml"))).WithKeys("until", "supplier");
            var (until, supplier, example) = (
                file.Required("until"),
                file.Optional("supplier"),
                new SupplierSettings()
            );
            var vat = supplier is { IsMap: true }
                ? supplier.Optional("vat_number") ?? supplier.Required("vat")
                : supplier;
            return (
                until.Day(),
                new()
                {
                    ["Supplier:Name"] = (supplier is { IsMap: true } ? supplier.Optional("name")?.Text() : null)
                        ?? example.Name,
                    ["Supplier:Vat"] =
                        vat is null ? example.Vat
                        : VatNumbers.IsValid(vat.Text()) ? vat.Text()
                        : throw vat.Mistake("not a VAT number: 11 digits with a right check digit"),
                }
            );
        }
        catch (YamlMistakeException mistake)
        {
            throw new CommandException($"replay.yaml:{mistake.Line}: {mistake.Message}");
        }
    }

    private (string Name, T? Content) ReadTable<T>(string table, bool required)
        where T : FileContent
    {
        var name =
            File.Exists(PathOf($"{table}.csv")) || !File.Exists(PathOf($"{table}.xlsx"))
                ? $"{table}.csv"
                : $"{table}.xlsx";
        if (new FileInfo(PathOf(name)) is not { Exists: true } file)
        {
            return required ? throw new CommandException($"{_path} has no {name}") : (name, null);
        }

        var read =
            file.Length > Limits.FileBytes
                ? new ReadResult(
                    FileKind.Unknown,
                    null,
                    [new Problem(null, $"it is larger than {Limits.FileBytes / 1024 / 1024} MB")]
                )
                : InputReader.Read(
                    new InputFile(name, File.ReadAllBytes(file.FullName)),
                    new ReadOptions(null, Until.AtMidnight(), new SiiCodes())
                );
        Refusals.AddRange(
            read.Content is null or T
                ? read.Problems.Select(problem => problem.In(name))
                : [$"{name}: it holds {read.Kind.Word()}, not {table}"]
        );
        Notes.AddRange(read.Notes.Select(note => $"{name}: {note}"));
        return (name, read.Content as T);
    }
}
