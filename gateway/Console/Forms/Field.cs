namespace Billing.Gateway.Console.Forms;

/// <summary>How a field is shown and read. Its word is also the field's class in console.css.</summary>
public enum FieldKind
{
    Text,
    LongText,
    Password,
    Hidden,
    Pod,
    Number,
    Whole,
    Day,
    Choice,
    Offer,
    YesOrNo,
    Tick,

    /// <summary>A file, which the API takes in base 64.</summary>
    Picture,
}

/// <summary>One field of a form. Its label is in fields.tsv, under its name.</summary>
/// <param name="Name">As in the API's request. A dot goes down a level.</param>
public sealed record Field(string Name, FieldKind Kind)
{
    public bool IsRequired { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>For a list of offers that picks the supplies which are on one.</summary>
    public bool HasRetiredOffers { get; init; }

    /// <summary>The word by which a service's refusal names it.</summary>
    public string NameInCauses { get; init; } = Name.Split('.')[0];

    public Field Required() => this with { IsRequired = true };

    internal static Field Text(string name) => new(name, FieldKind.Text);

    internal static Field LongText(string name) => new(name, FieldKind.LongText);

    internal static Field Password(string name) => new(name, FieldKind.Password);

    internal static Field Hidden(string name) => new(name, FieldKind.Hidden);

    internal static Field Pod(string name) => new(name, FieldKind.Pod);

    internal static Field Number(string name) => new(name, FieldKind.Number);

    internal static Field WholeNumber(string name) => new(name, FieldKind.Whole);

    internal static Field Day(string name) => new(name, FieldKind.Day);

    /// <summary>A list of the offers that are not retired.</summary>
    internal static Field Offer(string name) => new(name, FieldKind.Offer);

    internal static Field AnyOffer(string name) => Offer(name) with { HasRetiredOffers = true };

    /// <summary>Unlike a tick, it can say no as well as say nothing.</summary>
    internal static Field YesOrNo(string name) => new(name, FieldKind.YesOrNo) { Choices = ["true", "false"] };

    internal static Field Tick(string name) => new(name, FieldKind.Tick);

    internal static Field Picture(string name) => new(name, FieldKind.Picture);

    internal static Field OneOf(string name, IReadOnlyList<string> choices) =>
        new(name, FieldKind.Choice) { Choices = choices };

    internal static Field OneOf<TChoice>(string name)
        where TChoice : struct, Enum => OneOf(name, [.. WireText.WordsOf(typeof(TChoice))]);
}
