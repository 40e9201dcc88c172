using Billing.Inputs.Values;

namespace Billing.Inputs.Xml;

internal readonly record struct ElementAttribute(string Name, string Value);

/// <summary>An XML element without its namespace. Children are found by name, in any order.</summary>
internal sealed record Element(
    string Name,
    int Line,
    ElementAttribute[] Attributes,
    IReadOnlyList<Element> Children,
    string Text
)
{
    /// <summary>Stands in for an element that may be left out.</summary>
    public static Element None { get; } = new("", 0, [], [], "");

    /// <summary>Null if the element has no text.</summary>
    public Field? Value => ToField(Name, Text);

    /// <summary>Null if the text is blank.</summary>
    public static Field? ToField(string name, string? text) =>
        string.IsNullOrWhiteSpace(text) ? null : new Field(name, text.Trim(), FixedNotation.DecimalComma);

    /// <summary>Null if the attribute is missing or empty.</summary>
    public Field? FindAttribute(string name) =>
        ToField(name, Array.Find(Attributes, attribute => attribute.Name == name).Value);

    public IEnumerable<Element> ChildrenNamed(string name) => Children.Where(child => child.Name == name);

    public bool HasChild(string name) => ChildrenNamed(name).Any();

    /// <summary>A child that may be there once. A second one is refused.</summary>
    public Element? FindChild(string name)
    {
        Element? match = null;
        for (var index = 0; index < Children.Count; index++)
        {
            if (Children[index].Name != name)
            {
                continue;
            }

            if (match is not null)
            {
                throw new RefusalException($"{name} is there twice in {Name}");
            }

            match = Children[index];
        }

        return match;
    }

    public Element RequiredChild(string name) => FindChild(name) ?? throw new RefusalException($"{name} is missing");

    /// <summary>A child's text. Null if the child is missing or empty.</summary>
    public Field? Optional(string name) => FindChild(name)?.Value;

    public Field Required(string name) => Optional(name) ?? throw new RefusalException($"{name} is missing");
}
