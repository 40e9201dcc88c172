namespace Billing.Pdf.Layout;

/// <summary>Marks that stay together on a page. Later ones are drawn over earlier ones.</summary>
public sealed record Block(double Height, IReadOnlyList<PageElement> Marks)
{
    public Block Scaled(double by) =>
        new(
            Height * by,
            [
                .. Flatten()
                    .Select(mark => mark with { X = mark.X * by, Y = mark.Y * by })
                    .Select(mark =>
                        mark switch
                        {
                            Label label => label with
                            {
                                Width = label.Width * by,
                                Style = label.Style with { Size = label.Style.Size * by },
                            },
                            FilledRectangle patch => patch with
                            {
                                Width = patch.Width * by,
                                Height = patch.Height * by,
                            },
                            SquareGrid squares => squares with { Side = squares.Side * by },
                            LogoPlacement spot => spot with { Width = spot.Width * by, Height = spot.Height * by },
                            _ => mark,
                        }
                    ),
            ]
        );

    /// <summary>Every mark, measured from this block's corner.</summary>
    public List<PageElement> Flatten()
    {
        List<PageElement> all = [];
        Add(this, 0, 0);
        return all;

        void Add(Block block, double x, double y)
        {
            foreach (var mark in block.Marks)
            {
                if (mark is PlacedBlock placed)
                {
                    Add(placed.Block, x + mark.X, y + mark.Y);
                }
                else
                {
                    all.Add(mark with { X = x + mark.X, Y = y + mark.Y });
                }
            }
        }
    }
}

/// <summary>Content that takes any width, stays within it, and is as tall as it needs.</summary>
public delegate Block Piece(double width);
