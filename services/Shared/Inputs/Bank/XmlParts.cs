using System.Text;
using System.Xml;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>
/// Streams the named elements of an XML file, at any depth, each as it ends. A part is left out of its parent,
/// so a batch of any size has only one of its transactions in memory.
/// </summary>
internal sealed class XmlParts(byte[] content, params string[] partNames) : IDisposable
{
    private const int MostChildren = 1_000;

    /// <summary>An amount's currency is the only attribute that banks use.</summary>
    private const string Currency = "Ccy";

    private readonly BoundedXml _xml = new(content);
    private readonly Stack<OpenElement> _open = [];

    /// <summary>Why the file could not be read to its end. Whoever reads the parts must report it.</summary>
    public RefusalException? Break { get; private set; }

    /// <summary>The element of that name around the current part, with the children that came before it.</summary>
    public Element? FindEnclosing(string name) =>
        _open.Select(open => open.Element).FirstOrDefault(element => element.Name == name);

    public IEnumerable<Element> ReadParts()
    {
        while (ReadNextPart() is { } part)
        {
            yield return part;
        }
    }

    public void Dispose() => _xml.Dispose();

    private Element? ReadNextPart()
    {
        try
        {
            _xml.StartBlock();
            while (_xml.Read())
            {
                if (ReadNode() is { } part)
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
    private Element? ReadNode()
    {
        var node = _xml.Node;
        if (node.NodeType == XmlNodeType.Element)
        {
            StartElement(node);
        }
        else if (_open.TryPeek(out var open))
        {
            open.Text.Append(_xml.Value);
        }

        var endsElement = node.IsEmptyElement || node.NodeType == XmlNodeType.EndElement;
        return endsElement ? EndElement() : null;
    }

    private void StartElement(XmlReader node)
    {
        ElementAttribute[] attributes = node.GetAttribute(Currency) is { } currency ? [new(Currency, currency)] : [];
        var children = new List<Element>();
        var element = new Element(node.LocalName, _xml.Line, attributes, children, Text: "");
        _open.Push(new OpenElement(element, children, new StringBuilder()));
    }

    /// <returns>The element, if it is a part. Any other joins its parent.</returns>
    private Element? EndElement()
    {
        var ended = _open.Pop();
        var element = ended.Element with { Text = ended.Text.ToString() };
        if (partNames.Contains(element.Name))
        {
            return element;
        }

        if (_open.TryPeek(out var parent))
        {
            parent.AddChild(element);
        }

        return null;
    }

    /// <summary>An element whose end is still to come.</summary>
    /// <param name="Children">The list that <paramref name="Element"/> shows as its own.</param>
    private readonly record struct OpenElement(Element Element, List<Element> Children, StringBuilder Text)
    {
        public void AddChild(Element child)
        {
            if (Children.Count >= MostChildren)
            {
                throw new RefusalException(
                    $"an element has more than the limit of {MostChildren:N0} children, and nothing after it was read",
                    child.Line
                );
            }

            Children.Add(child);
        }
    }
}
