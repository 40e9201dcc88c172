using System.Buffers;
using System.Globalization;
using Billing.Pdf.Layout;

namespace Billing.Pdf.Output;

/// <summary>
/// Turns marks into a page's drawing operators. Text is written only as codes in hexadecimal, so none can be taken for
/// an operator.
/// </summary>
internal sealed class PageContent(Palette palette, EmbeddedFont regular, EmbeddedFont bold)
{
    public const string Regular = "/R",
        Bold = "/B",
        Picture = "/L";

    private readonly ArrayBufferWriter<byte> _bytes = new(32_768);
    private Ink? _ink;
    private (bool Bold, double Size) _font;

    public byte[] Deflated(Block page)
    {
        _bytes.ResetWrittenCount();
        (_ink, _font) = (null, default);
        foreach (var mark in page.Flatten())
        {
            Draw(mark, Paginator.PageHeight - mark.Y);
        }

        return PdfObjects.Deflate(_bytes.WrittenSpan);
    }

    /// <param name="y">From the page's foot, as PDF counts.</param>
    private void Draw(PageElement mark, double y)
    {
        switch (mark)
        {
            case FilledRectangle patch:
                Use(patch.Ink);
                Write("re f\n", patch.X, y - patch.Height, patch.Width, patch.Height);
                break;
            case SquareGrid squares:
                // One path, so that no seams show between neighbours.
                Use(Ink.Text);
                Write("q ");
                Write("cm\n", squares.Side, 0, 0, -squares.Side, squares.X, y);
                foreach (var (column, row, count) in squares.Runs)
                {
                    Write("re\n", column, row, count, 1);
                }

                Write("f Q\n");
                break;
            case LogoPlacement spot:
                Write("q ");
                Write($"cm {Picture} Do Q\n", spot.Width, 0, 0, spot.Height, spot.X, y - spot.Height);
                break;
            case Label label:
                Show(label, y);
                break;
        }
    }

    private void Show(Label label, double y)
    {
        Use(label.Style.Ink);
        Write("BT ");
        if (_font != (label.Style.Bold, label.Style.Size))
        {
            _font = (label.Style.Bold, label.Style.Size);
            Write(_font.Bold ? $"{Bold} " : $"{Regular} ");
            Write("Tf ", _font.Size);
        }

        Write("Td<", label.X, y);
        foreach (var character in label.Text.EnumerateRunes())
        {
            var code = (_font.Bold ? bold : regular).CodeOf(character);
            var digits = _bytes.GetSpan(4);
            for (var n = 0; n < 4; n++)
            {
                digits[n] = "0123456789ABCDEF"u8[(code >> (12 - (4 * n))) & 0xF];
            }

            _bytes.Advance(4);
        }

        Write(">Tj ET\n");
    }

    private void Use(Ink ink)
    {
        if (_ink != ink)
        {
            (_ink, var colour) = (ink, palette[ink]);
            Write("rg\n", colour.Red, colour.Green, colour.Blue);
        }
    }

    private void Write(string operation, params ReadOnlySpan<double> operands)
    {
        foreach (var operand in operands)
        {
            var room = _bytes.GetSpan(32);
            (0.001m * (long)Math.Round(operand * 1000)).TryFormat(
                room,
                out var length,
                default,
                CultureInfo.InvariantCulture
            );
            length = room[..length].TrimEnd((byte)'0').TrimEnd((byte)'.').Length;
            room[length] = (byte)' ';
            _bytes.Advance(length + 1);
        }

        _bytes.Advance(System.Text.Encoding.ASCII.GetBytes(operation, _bytes.GetSpan(operation.Length)));
    }
}
