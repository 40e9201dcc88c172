using System.Collections;
using QRCoder;

namespace Billing.Pdf.Layout;

public static class QrCode
{
    /// <summary>As wide as it is given, with the blank border that scanners need.</summary>
    public static Piece Draw(string text) =>
        width =>
        {
            using var code = QRCodeGenerator.GenerateQrCode(text, QRCodeGenerator.ECCLevel.M);
            var runs = code.ModuleMatrix.SelectMany(FindDarkRuns).ToList();
            var side = width / code.ModuleMatrix.Count;
            return new Block(width, [new SquareGrid(0, 0, side, runs)]);
        };

    /// <summary>The blank border ends every run, so none is still open at the end of the row.</summary>
    private static IEnumerable<SquareRun> FindDarkRuns(BitArray isDark, int row)
    {
        var start = 0;
        for (var column = 0; column < isDark.Length; column++)
        {
            if (isDark[column])
            {
                continue;
            }

            if (column > start)
            {
                yield return new SquareRun(start, row, column - start);
            }

            start = column + 1;
        }
    }
}
