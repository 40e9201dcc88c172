using System.Text;
using System.Xml;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>
/// Streams the named elements of an XML file, at any depth, each as it ends. A part is left out of its parent,
/// so a batch of any size has only one of its transactions in memory.
/// </summary>
internal sealed class XmlParts(byte[] content, params string[] names) : IDisposable
{
    private const int MostChildren = 1_000;

    private readonly BoundedXml _xml = new(content);
    private readonly Stack<(Element Element, List<Element> Children, StringBuilder Text)> _open = [];

    /// <summary>Why the file could not be read to its end. Whoever reads the parts must report it.</summary>
    public RefusalException? Break { get; private set; }

    /// <summary>
    /// The element of that name around the current part, with the children that came before the part.
    /// </summary>
    public Element Around(string name) =>
        _open.Select(open => open.Element).FirstOrDefault(element => element.Name == name) ?? Element.None;

    public IEnumerable<Element> Read()
    {
        while (Next() is { } part)
        {
            yield return part;
        }
    }

    public void Dispose() => _xml.Dispose();

    private Element? Next()
    {
        try
        {
            _xml.StartBlock();
            while (_xml.Read())
            {
                if (Step() is { } part)
                {
                    return part;
                }
            }
        }
        catch (RefusalException refusal)
        {
            Break = refusal;
        }

        return null;
    }

    /// <returns>The part that this node ends, if any.</returns>
    private Element? Step()
    {
        var node = _xml.Node;
        if (node.NodeType == XmlNodeType.Element)
        {
            // An amount's currency is the only attribute that banks use.
            List<Element> children = [];
            _open.Push(
                (
                    new Element(
                        node.LocalName,
                        _xml.Line,
                        node.GetAttribute("Ccy") is { } currency ? [("Ccy", currency)] : [],
                        children,
                        ""
                    ),
                    children,
                    new StringBuilder()
                )
            );
        }
        else if (_open.TryPeek(out var open))
        {
            open.Text.Append(_xml.Value);
        }

        return node.IsEmptyElement || node.NodeType == XmlNodeType.EndElement ? Close() : null;
    }

    private Element? Close()
    {
        var (started, _, text) = _open.Pop();
        var element = started with { Text = text.ToString() };
        if (names.Contains(element.Name))
        {
            return element;
        }

        if (_open.TryPeek(out var parent))
        {
            parent.Children.Add(
                parent.Children.Count < MostChildren
                    ? element
                    : throw new RefusalException(
                        $"an element has more than the limit of {MostChildren:N0} children, and nothing after it was read",
                        element.Line
                    )
            );
        }

        return null;
    }
}
