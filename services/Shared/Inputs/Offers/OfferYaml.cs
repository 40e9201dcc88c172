using System.Text.RegularExpressions;
using Billing.Inputs.Values;
using Billing.Pricing.Offers;

namespace Billing.Inputs.Offers;

internal static partial class OfferYaml
{
    /// <summary>Two of an offer's keys are enough, so that a damaged offer is still refused with its line.</summary>
    public static bool Resembles(string start) =>
        Key().Matches(start).DistinctBy(key => key.Groups[1].Value.ToLowerInvariant()).Count() >= 2;

    public static FileContent Read(ReadContext intake)
    {
        // The text is what is stored, so line ends must not make another version of the same offer.
        using var reader = Decoding.Open(intake.File.Content);
        var yaml = reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        if (yaml.IndexOfAny(['\0', '\uFFFD']) is >= 0 and var damage)
        {
            throw new RefusalException(
                "the line holds a damaged character: save the file as UTF-8",
                yaml.AsSpan(0, damage).Count('\n') + 1
            );
        }

        try
        {
            return new OfferContent(OfferFile.Parse(yaml), yaml);
        }
        catch (YamlMistakeException mistake)
        {
            throw new RefusalException(LongQuote().Replace(mistake.Message, "'$1…'"), mistake.Line);
        }
    }

    [GeneratedRegex(
        """(?:^|[{\r])[ \t]*["']?(id|energy|bands|price|charges|pass_through)["']?[ \t]*:""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex Key();

    [GeneratedRegex(@"(?<=^|\s)'([^']{60})[^']+'")]
    private static partial Regex LongQuote();
}
