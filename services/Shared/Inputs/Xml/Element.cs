using Billing.Inputs.Values;

namespace Billing.Inputs.Xml;

/// <summary>An XML element without its namespace. Children are found by name, in any order.</summary>
internal sealed record Element(
    string Name,
    int Line,
    (string Name, string Value)[] Attributes,
    IReadOnlyList<Element> Children,
    string Text
)
{
    /// <summary>Stands in for an element that may be left out.</summary>
    public static Element None { get; } = new("", 0, [], [], "");

    public Field? Value => FieldOf(Name, Text);

    public static Field? FieldOf(string name, string? text) =>
        string.IsNullOrWhiteSpace(text) ? null : new Field(name, text.Trim(), FixedNotation.DecimalComma);

    public Field? Attribute(string name) =>
        FieldOf(name, Array.Find(Attributes, attribute => attribute.Name == name).Value);

    public IEnumerable<Element> All(string name) => Children.Where(child => child.Name == name);

    /// <summary>A child that may be there once.</summary>
    public Element? Child(string name)
    {
        Element? found = null;
        for (var index = 0; index < Children.Count; index++)
        {
            if (Children[index].Name == name)
            {
                found = found is null
                    ? Children[index]
                    : throw new RefusalException($"{name} is there twice in {Name}");
            }
        }

        return found;
    }

    /// <summary>Null if the child is missing or empty.</summary>
    public Field? Optional(string name) => Child(name)?.Value;

    public Field Required(string name) => Optional(name) ?? throw new RefusalException($"{name} is missing");
}
