namespace Billing.Pricing.Offers;

/// <summary>A mistake in a YAML file, with its line.</summary>
public sealed class YamlMistakeException(int line, string message) : Exception(message)
{
    public int Line { get; } = line;
}
