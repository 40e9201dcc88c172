namespace Billing.Inputs;

/// <summary>Bounds well above real use. Whatever is past one is refused before it costs time or memory.</summary>
public static class Limits
{
    /// <summary>Any one file, also inside a zip.</summary>
    public const int FileBytes = 32 * Megabyte;

    /// <summary>A zip, and all the zips inside it together.</summary>
    public const int UploadBytes = 128 * Megabyte;

    /// <summary>All that a zip holds, at every level.</summary>
    public const int UnpackedBytes = 512 * Megabyte;

    public const int ZipEntries = 10_000;

    /// <summary>The outer zip is the first level.</summary>
    public const int ZipNesting = 4;

    /// <summary>The parts of a workbook, unpacked.</summary>
    public const int WorkbookBytes = 64 * Megabyte;

    /// <summary>Rows × columns, over all the sheets of a workbook.</summary>
    public const int WorkbookCells = 5_000_000;

    /// <summary>The rows of a table, empty ones included, or the readings and curve days of a flow.</summary>
    public const int Rows = 250_000;

    public const int Columns = 500;

    public const int LineCharacters = 65_536;

    public const int XmlDepth = 20;

    /// <summary>One child of the root, such as a <c>DatiPod</c>.</summary>
    public const int XmlBlockCharacters = 1_000_000;

    /// <summary>The numbers, texts, lists and objects of a distributor's message.</summary>
    public const int JsonValues = 5_000_000;

    /// <summary>Further problems of a file are counted, not listed.</summary>
    public const int Problems = 1_000;

    private const int Megabyte = 1024 * 1024;

    internal static string FileTooLarge { get; } = $"the file is larger than the limit of {InMegabytes(FileBytes)}";

    internal static string TooManyRows { get; } = $"the file has more than the limit of {Rows:N0} rows: split it";

    internal static string InMegabytes(int bytes) => $"{bytes / Megabyte} MB";
}
