namespace Billing.ServiceDefaults.Companies;

/// <summary>One thing that is known of the company. It is stored, unless a setting overrides it.</summary>
/// <param name="Name">As in the API. It is stored, so it never changes.</param>
/// <param name="Setting">The key of the setting that wins over it.</param>
public sealed record CompanyField(string Name, string Setting)
{
    /// <summary>Turns what people write into what is kept.</summary>
    public Func<string, string> Tidy { get; init; } = text => text.Trim();

    /// <summary>What a value must be, whether it comes from the API or from a setting.</summary>
    public FieldRule? Rule { get; init; }

    public string? Default { get; init; }

    /// <summary>It never comes back from the API, and is in no history.</summary>
    public bool IsSecret { get; init; }
}

/// <param name="Wanted">Ends the sentence "it must be".</param>
public sealed record FieldRule(string Wanted, Func<string, bool> IsMet)
{
    public static FieldRule OneOf(params string[] words) => new(string.Join(" or ", words), words.Contains);

    public static FieldRule WholeNumber(int least, int most) =>
        new($"a whole number from {least} to {most}", text =>
            int.TryParse(text, null, out var number) && number >= least && number <= most
        );
}
