namespace Billing.Gateway.Console.Forms;

/// <summary>What became of a form that was sent.</summary>
/// <param name="Causes">Why it was refused. Empty if it was done.</param>
internal sealed record Outcome(IReadOnlyList<string> Causes)
{
    public static Outcome Done { get; } = new([]);

    public bool IsRefused => Causes.Count > 0;

    /// <summary>Where to go once it is done. Left out, it is the page that the form was opened from.</summary>
    public string? GoTo { get; init; }

    /// <summary>Shown once it is done, in place of going anywhere.</summary>
    public IResult? Page { get; init; }

    /// <summary>Counts and warnings for the person to read, in their language.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    public static Outcome Refused(string cause) => new([cause]);

    /// <summary>Refused, since what the form is about does not exist.</summary>
    public static Outcome NotFound(string subject) => Refused($"There is no {subject}.");

    public static Outcome RedirectTo(string address) => Done with { GoTo = address };

    public static Outcome Show(IResult page) => Done with { Page = page };
}
