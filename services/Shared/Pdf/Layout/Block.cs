namespace Billing.Pdf.Layout;

/// <summary>Elements that stay together on a page. Later ones are drawn over earlier ones.</summary>
public sealed record Block(double Height, IReadOnlyList<PageElement> Elements)
{
    public Block Scale(double by) => new(Height * by, [.. Flatten().Select(element => ScaleElement(element, by))]);

    /// <summary>Every element, with those of inner blocks, measured from this block's corner.</summary>
    public List<PageElement> Flatten()
    {
        List<PageElement> flat = [];
        AddElementsTo(flat, 0, 0);
        return flat;
    }

    private static PageElement ScaleElement(PageElement element, double by)
    {
        var moved = element with { X = element.X * by, Y = element.Y * by };
        return moved switch
        {
            Label label => label with { Width = label.Width * by, Style = label.Style.WithSize(label.Style.Size * by) },
            FilledRectangle box => box with { Width = box.Width * by, Height = box.Height * by },
            SquareGrid grid => grid with { Side = grid.Side * by },
            LogoPlacement logo => logo with { Width = logo.Width * by, Height = logo.Height * by },
            _ => throw new InvalidOperationException($"{element.GetType().Name} cannot be scaled."),
        };
    }

    private void AddElementsTo(List<PageElement> flat, double x, double y)
    {
        foreach (var element in Elements)
        {
            if (element is PlacedBlock inner)
            {
                inner.Block.AddElementsTo(flat, x + element.X, y + element.Y);
            }
            else
            {
                flat.Add(element with { X = x + element.X, Y = y + element.Y });
            }
        }
    }
}
