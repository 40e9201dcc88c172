using System.Buffers;
using System.Globalization;
using System.Text;
using Billing.Pdf.Layout;

namespace Billing.Pdf.Output;

/// <summary>
/// Turns a page's elements into PDF's drawing operators. Text is written only as codes in hexadecimal, so none can be
/// taken for an operator.
/// </summary>
internal sealed class PageContent(Palette palette, EmbeddedFont regular, EmbeddedFont bold)
{
    // The names by which a page's operators refer to its resources.
    public const string RegularFontName = "/R";
    public const string BoldFontName = "/B";
    public const string LogoName = "/L";

    private const int DigitsInCode = 4;
    private const int LongestOperand = 32;

    private readonly ArrayBufferWriter<byte> _bytes = new(32_768);
    private Ink? _currentInk;
    private (bool Bold, double Size) _currentFont;

    /// <returns>The page's operators, deflated.</returns>
    public byte[] Draw(Block page)
    {
        _bytes.ResetWrittenCount();
        _currentInk = null;
        _currentFont = default;
        foreach (var element in page.Flatten())
        {
            DrawElement(element, Paginator.PageHeight - element.Y);
        }

        return PdfObjects.Deflate(_bytes.WrittenSpan);
    }

    /// <param name="y">From the page's foot, as PDF counts.</param>
    private void DrawElement(PageElement element, double y)
    {
        switch (element)
        {
            case FilledRectangle rectangle:
                DrawRectangle(rectangle, y);
                break;
            case SquareGrid grid:
                DrawGrid(grid, y);
                break;
            case LogoPlacement logo:
                DrawLogo(logo, y);
                break;
            case Label label:
                DrawLabel(label, y);
                break;
            default:
                throw new InvalidOperationException($"{element.GetType().Name} cannot be drawn.");
        }
    }

    private void DrawRectangle(FilledRectangle rectangle, double y)
    {
        UseInk(rectangle.Ink);
        Write("re f\n", rectangle.X, y - rectangle.Height, rectangle.Width, rectangle.Height);
    }

    /// <summary>As one path, so that no seams show between neighbours.</summary>
    private void DrawGrid(SquareGrid grid, double y)
    {
        UseInk(Ink.Text);
        Write("q ");
        Write("cm\n", grid.Side, 0, 0, -grid.Side, grid.X, y);
        foreach (var run in grid.Runs)
        {
            Write("re\n", run.Column, run.Row, run.Count, 1);
        }

        Write("f Q\n");
    }

    private void DrawLogo(LogoPlacement logo, double y)
    {
        Write("q ");
        Write($"cm {LogoName} Do Q\n", logo.Width, 0, 0, logo.Height, logo.X, y - logo.Height);
    }

    private void DrawLabel(Label label, double y)
    {
        UseInk(label.Style.Ink);
        Write("BT ");
        UseFont(label.Style);
        Write("Td<", label.X, y);
        var font = label.Style.Bold ? bold : regular;
        foreach (var character in label.Text.EnumerateRunes())
        {
            WriteCode(font.Encode(character));
        }

        Write(">Tj ET\n");
    }

    private void UseInk(Ink ink)
    {
        if (_currentInk == ink)
        {
            return;
        }

        _currentInk = ink;
        var colour = palette[ink];
        Write("rg\n", colour.Red, colour.Green, colour.Blue);
    }

    private void UseFont(Style style)
    {
        if (_currentFont == (style.Bold, style.Size))
        {
            return;
        }

        _currentFont = (style.Bold, style.Size);
        Write(style.Bold ? $"{BoldFontName} " : $"{RegularFontName} ");
        Write("Tf ", style.Size);
    }

    private void WriteCode(int code)
    {
        var digits = _bytes.GetSpan(DigitsInCode);
        for (var place = DigitsInCode - 1; place >= 0; place--)
        {
            digits[place] = "0123456789ABCDEF"u8[code & 0xF];
            code >>= 4;
        }

        _bytes.Advance(DigitsInCode);
    }

    /// <summary>PDF puts an operation after its operands.</summary>
    private void Write(string operation, params ReadOnlySpan<double> operands)
    {
        foreach (var operand in operands)
        {
            WriteOperand(operand);
        }

        var length = Encoding.ASCII.GetBytes(operation, _bytes.GetSpan(operation.Length));
        _bytes.Advance(length);
    }

    /// <summary>With up to three decimals, and a space after it.</summary>
    private void WriteOperand(double operand)
    {
        var room = _bytes.GetSpan(LongestOperand);
        var rounded = 0.001m * (long)Math.Round(operand * 1000);
        rounded.TryFormat(room, out var written, default, CultureInfo.InvariantCulture);
        var length = room[..written].TrimEnd((byte)'0').TrimEnd((byte)'.').Length;
        room[length] = (byte)' ';
        _bytes.Advance(length + 1);
    }
}
