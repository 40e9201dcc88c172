using System.Text.RegularExpressions;
using Billing.Inputs.Values;
using Billing.Pricing.Offers;

namespace Billing.Inputs.Offers;

/// <summary>An offer's YAML file. An offer is one row, so any mistake refuses all of it.</summary>
internal static partial class OfferYaml
{
    /// <summary>Few, so that a damaged offer is still recognised, and refused with its line.</summary>
    private const int KeysNeededToRecognise = 2;

    public static bool Resembles(string start)
    {
        var keys = OfferKey().Matches(start).Select(match => match.Groups[1].Value.ToLowerInvariant());
        return keys.Distinct().Count() >= KeysNeededToRecognise;
    }

    public static FileContent Read(ReadContext context)
    {
        // The text is what is stored, so line ends must not make another version of the same offer.
        var yaml = Decoding
            .ReadAll(context.File.Content)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
        RefuseDamagedCharacters(yaml);
        try
        {
            return new OfferContent(OfferFile.Parse(yaml), yaml);
        }
        catch (YamlMistakeException mistake)
        {
            var withShortQuotes = LongQuote().Replace(mistake.Message, "'$1…'");
            throw new RefusalException(withShortQuotes, mistake.Line);
        }
    }

    private static void RefuseDamagedCharacters(string yaml)
    {
        var firstDamaged = yaml.IndexOfAny(['\0', '\uFFFD']);
        if (firstDamaged >= 0)
        {
            var line = yaml.AsSpan(0, firstDamaged).Count('\n') + 1;
            throw new RefusalException("the line holds a damaged character: save the file as UTF-8", line);
        }
    }

    [GeneratedRegex(
        """(?:^|[{\r])[ \t]*["']?(id|energy|bands|price|charges|pass_through)["']?[ \t]*:""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex OfferKey();

    [GeneratedRegex(@"(?<=^|\s)'([^']{60})[^']+'")]
    private static partial Regex LongQuote();
}
