using Billing.Platform.Messaging;

namespace Billing.Platform.Verifying;

/// <summary>Something stored that cannot be right.</summary>
/// <param name="Check">What was being checked, as in the counts.</param>
/// <param name="Record">The stored record, as <c>account/ID</c>.</param>
public sealed record Finding(Service Service, string Check, string Record, string Problem);

/// <summary>What a service saw in one page of its records, all in one snapshot.</summary>
public sealed class Findings(Service service)
{
    public Service Service => service;

    /// <summary>How many records each check has seen.</summary>
    public Dictionary<string, int> Checked { get; init; } = [];

    public List<Finding> Faults { get; init; } = [];

    /// <summary>Faults, unless a message that is under way mends them.</summary>
    public List<Finding> Doubts { get; init; } = [];

    /// <summary>What other services should have a copy of, by the name of the message that carries it.</summary>
    public Dictionary<string, List<VersionedFact>> Facts { get; init; } = [];

    /// <summary>Where the service's next page starts. Null after its last.</summary>
    public string? Next { get; set; }

    /// <summary>Counts one record as checked.</summary>
    /// <param name="problems">Nulls are those that it does not have.</param>
    public void Note(string check, string record, params IEnumerable<string?> problems)
    {
        Checked[check] = Checked.GetValueOrDefault(check) + 1;
        Faults.AddRange(problems.OfType<string>().Select(problem => new Finding(service, check, record, problem)));
    }

    public void NoteDoubt(string check, string record, string? problem)
    {
        Note(check, record);
        if (problem is not null)
        {
            Doubts.Add(new Finding(service, check, record, problem));
        }
    }

    public void NotePublished<TMessage>(IEnumerable<VersionedFact> facts) =>
        NotePublished(MessageKind.ForType(typeof(TMessage)).Name, facts);

    public void Add(Findings more)
    {
        foreach (var (check, count) in more.Checked)
        {
            Checked[check] = Checked.GetValueOrDefault(check) + count;
        }

        foreach (var (message, facts) in more.Facts)
        {
            NotePublished(message, facts);
        }

        Faults.AddRange(more.Faults);
        Doubts.AddRange(more.Doubts);
    }

    private void NotePublished(string message, IEnumerable<VersionedFact> facts)
    {
        Facts.TryAdd(message, []);
        Facts[message].AddRange(facts);
    }
}
