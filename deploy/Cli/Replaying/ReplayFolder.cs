using Billing.Inputs;
using Billing.Pricing.Calendar;
using NodaTime.Text;

namespace Billing.Cli.Replaying;

/// <summary>A replay's folder, sorted into days.</summary>
internal sealed class ReplayFolder
{
    private readonly string _path;

    private ReplayFolder(string path, LocalDate? until)
    {
        _path = path;
        var settings = ReplaySettings.Parse(File.ReadAllText(PathOf(ReplaySettings.FileName)));
        Settings = settings.ToSystemSettings();
        Until = until ?? settings.Until;

        SuppliesFile = FindTableFile("supplies");
        if (!File.Exists(PathOf(SuppliesFile)))
        {
            throw new CommandException($"{path} has no {SuppliesFile}");
        }

        var supplies = ReadTable<SuppliesContent>(SuppliesFile)?.Supplies ?? [];
        Supplies = supplies.ToLookup(row => row.Value.Start);

        EventsFile = FindTableFile("events");
        var events = ReadTable<EventsContent>(EventsFile)?.Events ?? [];
        Events = events.ToLookup(row => row.Value.Date);

        Offers = [.. ListFilesUnder("offers").Where(file => Path.GetExtension(file) is ".yaml" or ".yml")];

        // A file with no day of its own arrives on the first day, ahead of that day's other files.
        var inbox = ListFilesUnder("inbox").Select(file => new InboxFile(file, ParseArrivalDay(file))).ToList();
        LocalDate[] days =
        [
            Until,
            .. supplies.Select(row => row.Value.Start),
            .. events.Select(row => row.Value.Date),
            .. inbox.Select(file => file.Day ?? Until),
        ];
        FirstDay = days.Min();
        Inbox = inbox.OrderBy(file => file.Day is not null).ToLookup(file => file.Day ?? FirstDay, file => file.Path);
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
    public static ReplayFolder Open(string path, LocalDate? until = null)
    {
        if (!File.Exists(Path.Combine(path, ReplaySettings.FileName)))
        {
            throw new CommandException($"{path} has no {ReplaySettings.FileName}");
        }

        return new ReplayFolder(path, until);
    }

    public string PathOf(string file) => Path.Combine(_path, file);

    /// <returns>Null for a file directly in the inbox.</returns>
    private static LocalDate? ParseArrivalDay(string file)
    {
        if (file.Split(Path.DirectorySeparatorChar) is not [_, var dayFolder, _, ..])
        {
            return null;
        }

        var day = LocalDatePattern.Iso.Parse(dayFolder);
        if (!day.Success || !Rome.BillableDays.Contains(day.Value))
        {
            throw new CommandException(
                $"inbox/{dayFolder} must be named after the day on which its files arrive, as 2026-02-05"
            );
        }

        return day.Value;
    }

    private List<string> ListFilesUnder(string folder)
    {
        if (!Directory.Exists(PathOf(folder)))
        {
            return [];
        }

        var everywhere = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        var files = Directory.EnumerateFiles(PathOf(folder), "*", everywhere);
        return [.. files.Select(file => Path.GetRelativePath(_path, file)).Order(StringComparer.Ordinal)];
    }

    /// <returns>The name of the CSV file, unless there is only a workbook.</returns>
    private string FindTableFile(string table)
    {
        var csv = $"{table}.csv";
        var workbook = $"{table}.xlsx";
        var hasOnlyWorkbook = !File.Exists(PathOf(csv)) && File.Exists(PathOf(workbook));
        return hasOnlyWorkbook ? workbook : csv;
    }

    /// <returns>Null if there is no such file, or it is refused whole.</returns>
    private T? ReadTable<T>(string name)
        where T : FileContent
    {
        var file = new FileInfo(PathOf(name));
        if (!file.Exists)
        {
            return null;
        }

        if (file.Length > Limits.FileBytes)
        {
            Refusals.Add(new Problem(null, $"it is larger than {Limits.FileBytes / 1024 / 1024} MB").In(name));
            return null;
        }

        var options = new ReadOptions(null, Until.AtMidnight(), new SiiCodes());
        var read = InputReader.Read(new InputFile(name, File.ReadAllBytes(file.FullName)), options);
        if (read.Content is null or T)
        {
            Refusals.AddRange(read.Problems.Select(problem => problem.In(name)));
        }
        else
        {
            Refusals.Add($"{name}: it holds {read.Kind.Word()}, not {Path.GetFileNameWithoutExtension(name)}");
        }

        Notes.AddRange(read.Notes.Select(note => $"{name}: {note}"));
        return read.Content as T;
    }

    private sealed record InboxFile(string Path, LocalDate? Day);
}
