namespace Billing.Inputs.Bank;

/// <summary>One record of 120 columns, which are counted from 1.</summary>
internal sealed class CbiRecord(int line, string text)
{
    private const int Width = 120;

    // An editor or a mail program may have cut the blank first column, and the blanks at the end.
    private readonly string _columns = (text.StartsWith(' ') ? text : $" {text}").PadRight(Width);

    public int Line => line;

    public string Type => this[2, 3];

    public bool IsTooWide => _columns.AsSpan().TrimEnd().Length > Width;

    public string this[int first, int last] => _columns[(first - 1)..last];

    public string From(int first) => this[first, Width];
}
