using System.Xml;
using Billing.Inputs.Values;

namespace Billing.Inputs.Xml;

/// <summary>
/// An XML reader with no DTD, which refuses deep nesting and any block that is too long to hold in memory.
/// </summary>
internal sealed class BoundedXml : IDisposable
{
    private const int LongestParserMessage = 120;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        IgnoreWhitespace = true,
    };

    private readonly LimitedTextReader _text;

    public BoundedXml(byte[] content)
    {
        _text = new LimitedTextReader(Decoding.Open(content));
        Node = XmlReader.Create(_text, Settings);
    }

    /// <summary>To look at. Only <see cref="Read"/> may move it on.</summary>
    public XmlReader Node { get; }

    public int Line => ((IXmlLineInfo)Node).LineNumber;

    /// <summary>The node's text. It is complete once <see cref="Read"/> has returned.</summary>
    public string Value { get; private set; } = "";

    public bool IsStartOf(string name) => Node.NodeType == XmlNodeType.Element && Node.LocalName == name;

    /// <summary>The limit on characters counts from here.</summary>
    public void StartBlock() => _text.CharactersLeft = Limits.XmlBlockCharacters;

    /// <summary>Moves to the next node. False at the end of the file.</summary>
    public bool Read()
    {
        try
        {
            var hasNode = Node.Read();
            Value = Node.Value;
            if (Node.Depth > Limits.XmlDepth)
            {
                throw new RefusalException(
                    $"the XML is nested deeper than the limit of {Limits.XmlDepth} levels",
                    Line
                );
            }

            return hasNode;
        }
        catch (XmlException damage)
        {
            throw ToRefusal(damage);
        }
    }

    public void Dispose()
    {
        Node.Dispose();
        _text.Dispose();
    }

    private RefusalException ToRefusal(XmlException damage)
    {
        var isAboutDtd = damage.Message.Contains("DTD", StringComparison.Ordinal);
        var cause = isAboutDtd ? "a DTD is not allowed" : Printable.Clean(damage.Message, LongestParserMessage);
        var line = damage.LineNumber > 0 ? damage.LineNumber : Line;
        return new RefusalException($"the XML breaks here, and nothing after it was read: {cause}", Math.Max(1, line));
    }

    /// <summary>Fails once the parser has taken more characters than one block may have.</summary>
    private sealed class LimitedTextReader(TextReader text) : TextReader
    {
        public int CharactersLeft { get; set; } = Limits.XmlBlockCharacters;

        public override int Read(char[] buffer, int index, int count)
        {
            var read = text.Read(buffer, index, count);
            CharactersLeft -= read;
            if (CharactersLeft < 0)
            {
                throw new XmlException(
                    $"an element is longer than the limit of {Limits.XmlBlockCharacters:N0} characters"
                );
            }

            return read;
        }
    }
}
