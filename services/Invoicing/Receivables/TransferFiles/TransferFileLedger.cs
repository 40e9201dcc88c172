namespace Billing.Invoicing.Receivables.TransferFiles;

/// <summary>The transfer files that one transaction has loaded, with what it has done to them.</summary>
internal sealed class TransferFileLedger
{
    private readonly Dictionary<string, TransferFile> _files = [];
    private readonly HashSet<string> _changed = [];

    public IReadOnlyCollection<TransferFile> All => _files.Values;

    public IEnumerable<TransferFile> Changed => _changed.Select(id => _files[id]);

    public TransferFile this[string id] => _files[id];

    public void AddStored(TransferFile file) => _files.TryAdd(file.Id, file);

    public void Change(TransferFile file)
    {
        _files[file.Id] = file;
        _changed.Add(file.Id);
    }
}
