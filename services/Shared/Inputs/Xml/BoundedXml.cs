using System.Xml;
using Billing.Inputs.Values;

namespace Billing.Inputs.Xml;

/// <summary>
/// An XML reader with no DTD, which refuses deep nesting and any block that is too long to hold in memory.
/// </summary>
internal sealed class BoundedXml : IDisposable
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        IgnoreWhitespace = true,
    };

    private readonly Rationed _text;

    public BoundedXml(byte[] content)
    {
        _text = new Rationed(Decoding.Open(content));
        Node = XmlReader.Create(_text, Settings);
    }

    /// <summary>To look at. Only <see cref="Read"/> may move it on.</summary>
    public XmlReader Node { get; }

    public int Line => ((IXmlLineInfo)Node).LineNumber;

    /// <summary>The node's text. It is complete once <see cref="Read"/> has returned.</summary>
    public string Value { get; private set; } = "";

    public bool IsStartOf(string name) => Node.NodeType == XmlNodeType.Element && Node.LocalName == name;

    /// <summary>The limit on characters counts from here.</summary>
    public void StartBlock() => _text.Left = Limits.XmlBlockCharacters;

    public bool Read()
    {
        try
        {
            var more = Node.Read();
            Value = Node.Value;
            return Node.Depth <= Limits.XmlDepth
                ? more
                : throw new RefusalException(
                    $"the XML is nested deeper than the limit of {Limits.XmlDepth} levels",
                    Line
                );
        }
        catch (XmlException e)
        {
            var cause = e.Message.Contains("DTD", StringComparison.Ordinal)
                ? "a DTD is not allowed"
                : Printable.Of(e.Message, 120);
            throw new RefusalException(
                $"the XML breaks here, and nothing after it was read: {cause}",
                Math.Max(1, e.LineNumber > 0 ? e.LineNumber : Line)
            );
        }
    }

    public void Dispose()
    {
        Node.Dispose();
        _text.Dispose();
    }

    private sealed class Rationed(TextReader text) : TextReader
    {
        public int Left { get; set; } = Limits.XmlBlockCharacters;

        public override int Read(char[] buffer, int index, int count)
        {
            var read = text.Read(buffer, index, count);
            Left -= read;
            return Left >= 0
                ? read
                : throw new XmlException(
                    $"an element is longer than the limit of {Limits.XmlBlockCharacters:N0} characters"
                );
        }
    }
}
