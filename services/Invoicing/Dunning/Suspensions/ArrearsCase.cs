using Billing.Platform.Storage;

namespace Billing.Invoicing.Dunning.Suspensions;

internal enum SuspensionStep
{
    Requested,
    PowerReduced,
    Suspended,

    /// <summary>The office has looked at what happened since the request, and lets it stand.</summary>
    Maintained,

    /// <summary>The distributor could not do it. That ends the request.</summary>
    NotCarriedOut,

    /// <summary>The request is withdrawn, or the supply is restored.</summary>
    Revoked,
}

internal interface ICaseEvent;

/// <param name="Protected">Whether the customer cannot be disconnected. Null leaves that to the RCU extract.</param>
internal sealed record ProtectionSet(bool? Protected, LocalDate On, string Reason) : ICaseEvent;

/// <param name="Number">From 1, within its supply.</param>
internal sealed record SuspensionEntry(int Number, SuspensionStep Step, LocalDate On, string? Note) : ICaseEvent
{
    /// <summary>For a request: the ids of the debts that it is for.</summary>
    public IReadOnlyList<string> Debts { get; init; } = [];

    /// <summary>For a request: what was claimed of them.</summary>
    public decimal? Amount { get; init; }

    public SuspensionEntryTakenBack? TakenBack { get; init; }

    internal bool EndsRequest => Step is SuspensionStep.NotCarriedOut or SuspensionStep.Revoked;
}

internal sealed record SuspensionEntryTakenBack(int Number, LocalDate On, string Reason) : ICaseEvent;

/// <summary>
/// What the office has recorded on suspending one supply. Its events rebuild all of it, and its account's lock guards
/// it.
/// </summary>
/// <param name="Id">The supply's.</param>
internal sealed record ArrearsCase(string Id) : IDocument
{
    public static string StreamPrefix => "arrears_case";

    /// <summary>Oldest first. The latest counts.</summary>
    public IReadOnlyList<ProtectionSet> Protections { get; init; } = [];

    /// <summary>Oldest first, with those that are taken back.</summary>
    public IReadOnlyList<SuspensionEntry> Entries { get; init; } = [];

    internal ProtectionSet? Protection => Protections is [.., var latest] ? latest : null;

    internal SuspensionEntry? LatestEntry => Entries.LastOrDefault(entry => entry.TakenBack is null);

    /// <summary>The request to suspend that stands, if one does.</summary>
    internal SuspensionEntry? Request =>
        LatestEntry is { EndsRequest: false }
            ? Entries.Last(entry => entry is { Step: SuspensionStep.Requested, TakenBack: null })
            : null;

    /// <summary>The office's word wins, except over a later extract that protects the customer.</summary>
    public bool IsProtected(ExtractProtection? extract)
    {
        if (Protection is not { Protected: { } byOffice } set)
        {
            return extract is { Protected: true };
        }

        return byOffice || (extract is { Protected: true } && extract.From > set.On);
    }

    public ArrearsCase Apply(ICaseEvent happened) =>
        happened switch
        {
            ProtectionSet set => this with { Protections = [.. Protections, set] },
            SuspensionEntry entry => this with { Entries = [.. Entries, entry] },
            SuspensionEntryTakenBack takenBack => this with { Entries = TakeBack(takenBack) },
            _ => throw new InvalidOperationException($"{happened.GetType().Name} is not an event of arrears."),
        };

    private List<SuspensionEntry> TakeBack(SuspensionEntryTakenBack takenBack) =>
        [.. Entries.Select(entry => entry.Number == takenBack.Number ? entry with { TakenBack = takenBack } : entry)];
}
