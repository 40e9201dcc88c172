using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace Billing.Pricing.Offers;

/// <summary>Loads the one document of a YAML file that may come from anybody.</summary>
internal sealed class YamlLoader(string text)
{
    private const int LongestKb = 64;
    private const int DeepestNesting = 10;

    /// <summary>For the errors that do not say where they are.</summary>
    private int _lastLineRead = 1;

    /// <exception cref="YamlMistakeException">The text is not one YAML document, or is not safe to load.</exception>
    public YamlNode Load()
    {
        if (text.Length > LongestKb * 1024)
        {
            throw new YamlMistakeException(1, $"the file is longer than {LongestKb} KB");
        }

        try
        {
            RefuseAliasesAndDeepNesting();
            return LoadOnlyDocument();
        }
        catch (Exception e) when (e is YamlException or InvalidOperationException or ArgumentException)
        {
            var line = e is YamlException located ? (int)located.Start.Line : _lastLineRead;
            throw new YamlMistakeException(line, $"this is not valid YAML: {e.Message}");
        }
    }

    /// <summary>They are the two ways in which a small file can exhaust the loader.</summary>
    private void RefuseAliasesAndDeepNesting()
    {
        var parser = new Parser(new StringReader(text));
        var depth = 0;
        while (parser.MoveNext() && parser.Current is { } next)
        {
            _lastLineRead = (int)next.Start.Line;
            depth += next.NestingIncrease;
            if (next is AnchorAlias)
            {
                throw new YamlMistakeException(_lastLineRead, "YAML aliases are not allowed");
            }

            if (depth > DeepestNesting)
            {
                throw new YamlMistakeException(_lastLineRead, "the file is nested too deeply");
            }
        }
    }

    private YamlNode LoadOnlyDocument()
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(text));
        return stream.Documents is [var only]
            ? only.RootNode
            : throw new YamlMistakeException(1, "the file must hold exactly one YAML document");
    }
}
