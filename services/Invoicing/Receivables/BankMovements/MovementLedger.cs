using Billing.Inputs;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>The movements that one transaction has loaded, with what it has done to them.</summary>
internal sealed class MovementLedger
{
    private readonly Dictionary<string, Movement> _movements = [];
    private readonly Dictionary<string, List<object>> _events = [];
    private readonly Dictionary<string, HashSet<string>> _idsByHandle = [];

    public IEnumerable<Movement> All => _movements.Values;

    /// <summary>Those that are new or have changed, each with what it adds to its history.</summary>
    public IEnumerable<(Movement Movement, List<object> Events)> Changed =>
        _events.Select(changed => (_movements[changed.Key], changed.Value));

    public Movement this[string id] => _movements[id];

    public Movement? Find(string id) => _movements.GetValueOrDefault(id);

    /// <summary>The other movements that have any of these handles, in the order of their days.</summary>
    public List<Movement> FindOthers(Movement movement, IEnumerable<string> handles)
    {
        var ids = handles
            .SelectMany(handle => _idsByHandle.GetValueOrDefault(handle, []))
            .Where(id => id != movement.Id);
        return [.. ids.Distinct().Select(id => _movements[id]).OrderBy(other => other.Cursor, StringComparer.Ordinal)];
    }

    /// <summary>One that is here already stays as it is.</summary>
    public void AddStored(IEnumerable<Movement> stored)
    {
        foreach (var movement in stored.Where(movement => _movements.TryAdd(movement.Id, movement)))
        {
            Index(movement);
        }
    }

    /// <summary>
    /// Stores what a file shows, unless its key is known. The movements under its ids must be loaded.
    /// </summary>
    /// <returns>The movement's id.</returns>
    public string Take(Sighting sighting)
    {
        var id = ChooseId(sighting);
        if (_movements.ContainsKey(id))
        {
            Complete(id, sighting.Reported, sighting.Source, sighting.References);
            return id;
        }

        var reported = new MovementReported(sighting.Reported, sighting.Source, sighting.File, sighting.References);
        _movements[id] = Movement.Start(id, reported);
        _events[id] = [reported];
        Index(_movements[id]);
        return id;
    }

    /// <summary>Adds the details that another sighting of it has, if there are any.</summary>
    public void Complete(string id, BankMovement other, string source, IEnumerable<string> references)
    {
        var movement = _movements[id];
        var seen = new MovementSeenAgain(
            movement.Reported.CompleteFrom(other),
            source,
            [.. movement.References.Union(references)]
        );
        if (seen.Reported != movement.Reported || seen.References.Count > movement.References.Count)
        {
            Record(id, seen);
            Index(_movements[id]);
        }
    }

    public void Record(string id, IMovementEvent happened)
    {
        _movements[id] = _movements[id].Apply(happened);
        _events[id] = [.. _events.GetValueOrDefault(id, []), happened];
    }

    /// <summary>A mark that says what the latest one does is not recorded again.</summary>
    public void Mark(string id, MovementMarked mark)
    {
        if (_movements[id].LastMark is not { } last || last with { On = mark.On } != mark)
        {
            Record(id, mark);
        }
    }

    private string ChooseId(Sighting sighting)
    {
        if (Find(sighting.KeyId) is { File: null } carriedOver)
        {
            return carriedOver.Id;
        }

        var isInAnotherFile = Find(sighting.Id) is { } first && first.File != sighting.File;
        return sighting.CanBeMistaken && isInAnotherFile ? sighting.IdInFile : sighting.Id;
    }

    private void Index(Movement movement)
    {
        foreach (var handle in MovementHandles.ListOwn(movement))
        {
            _idsByHandle.TryAdd(handle, []);
            _idsByHandle[handle].Add(movement.Id);
        }
    }
}
