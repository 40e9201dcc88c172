using System.Text.RegularExpressions;

namespace Billing.Inputs.Tables;

/// <summary>A workbook's sheet, or a text file split at one delimiter.</summary>
/// <param name="Rows">Those that are not empty. They can be gone through more than once.</param>
internal sealed record Grid(IEnumerable<GridRow> Rows)
{
    /// <summary>The sheet's name. Null for a text file.</summary>
    public string? Sheet { get; init; }

    /// <summary>Null for a workbook's sheet.</summary>
    public char? Delimiter { get; init; }

    public bool IsCommaSeparated => Delimiter == ',';

    /// <summary>Refuses a grid that is past a limit, before any row is read.</summary>
    public Action CheckSize { get; init; } = () => { };
}

/// <param name="Fault">Why the row could not be split into cells.</param>
internal sealed record GridRow(int Line, IReadOnlyList<Cell> Cells, string? Fault = null)
{
    public bool IsEmpty => Fault is null && Cells.All(cell => cell.IsEmpty);
}

/// <param name="IsTyped">The workbook holds it as a number or a date, so it can be read in only one way.</param>
internal readonly partial record struct Cell(string Text, bool IsTyped = false)
{
    public bool IsEmpty => Text.Length == 0;

    /// <summary>The workbook holds a fraction, and shows it in per cent.</summary>
    public bool IsShownInPerCent { get; init; }

    /// <summary>
    /// Each run of spaces or line breaks, visible or not, becomes one space, and none is left at the ends.
    /// </summary>
    public static Cell FromText(string text) => new(Spaces().Replace(text, " ").Trim());

    [GeneratedRegex(@"[\s\u200B\uFEFF\x1A]+")]
    private static partial Regex Spaces();
}
