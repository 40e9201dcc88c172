using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>A cell of a header.</summary>
internal sealed record Heading(string Text)
{
    public string Key { get; } = Spelling.ToKey(Text);

    /// <summary>A leading <c>#</c> is the office's word that the column is not to be read.</summary>
    public bool IsLeftOut => Text.StartsWith('#');
}
