using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Billing.Inputs.Xml;

/// <summary>Streams an XML file as the children of its root, so that only one of them is in memory at a time.</summary>
internal sealed partial class XmlBlocks(byte[] content) : IDisposable
{
    private readonly BoundedXml _xml = new(content);

    /// <summary>Why the file could not be read to its end. Whoever reads the blocks must report it.</summary>
    public RefusalException? Break { get; private set; }

    /// <summary>
    /// The root's name, found without parsing, so that a damaged file still reaches its reader.
    /// Null if the text is not XML.
    /// </summary>
    public static string? FindRootName(string start)
    {
        if (!start.AsSpan().TrimStart().StartsWith('<'))
        {
            return null;
        }

        var withoutComments = Comment().Replace(start, "");
        var tag = OpeningTag().Match(withoutComments);
        return tag.Success ? tag.Groups[1].Value : null;
    }

    /// <summary>The root, without its children. Call it first.</summary>
    public Element ReadRoot() =>
        MoveToElement() ? new Element(_xml.Node.LocalName, _xml.Line, ReadAttributes(), [], "") : Element.None;

    /// <summary>Every child that is whole. They end where the file does, or at its <see cref="Break"/>.</summary>
    public IEnumerable<Element> ReadBlocks()
    {
        while (ReadNextBlock() is { } block)
        {
            yield return block;
        }
    }

    public void Dispose() => _xml.Dispose();

    private Element? ReadNextBlock()
    {
        try
        {
            _xml.StartBlock();
            return MoveToElement() ? ReadElement() : null;
        }
        catch (RefusalException refusal)
        {
            Break = refusal;
            return null;
        }
    }

    private bool MoveToElement()
    {
        while (_xml.Read())
        {
            if (_xml.Node.NodeType == XmlNodeType.Element)
            {
                return true;
            }
        }

        return false;
    }

    private Element ReadElement()
    {
        var name = _xml.Node.LocalName;
        var line = _xml.Line;
        var hasContent = !_xml.Node.IsEmptyElement;
        var attributes = ReadAttributes();

        // Most elements have only text or only children, so each is allocated when it is first needed.
        List<Element>? children = null;
        StringBuilder? text = null;
        while (hasContent && MoveToNextInElement())
        {
            if (_xml.Node.NodeType == XmlNodeType.Element)
            {
                children ??= [];
                children.Add(ReadElement());
            }
            else
            {
                text ??= new StringBuilder();
                text.Append(_xml.Value);
            }
        }

        return new Element(name, line, attributes, children ?? Element.None.Children, text?.ToString() ?? "");
    }

    private bool MoveToNextInElement() => _xml.Read() && _xml.Node.NodeType != XmlNodeType.EndElement;

    private ElementAttribute[] ReadAttributes()
    {
        var node = _xml.Node;
        if (!node.HasAttributes)
        {
            return [];
        }

        var attributes = new ElementAttribute[node.AttributeCount];
        for (var index = 0; node.MoveToNextAttribute(); index++)
        {
            attributes[index] = new ElementAttribute(node.LocalName, node.Value);
        }

        node.MoveToElement();
        return attributes;
    }

    [GeneratedRegex(@"<(?:[\w.-]+:)?(\w[\w.-]*)")]
    private static partial Regex OpeningTag();

    [GeneratedRegex("<!--.*?(?:-->|$)", RegexOptions.Singleline)]
    private static partial Regex Comment();
}
