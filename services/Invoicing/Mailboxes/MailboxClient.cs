using MailKit;
using MailKit.Net.Imap;
using MailKit.Search;

namespace Billing.Invoicing.Mailboxes;

/// <summary>One folder of an IMAP server. It is opened read-only, so nothing is deleted, moved or marked.</summary>
internal sealed class MailboxClient : IDisposable
{
    private const int TimeoutMilliseconds = 60_000;

    private readonly ImapClient _client = new() { Timeout = TimeoutMilliseconds };
    private IMailFolder? _folder;

    public uint Validity => Folder.UidValidity;

    private IMailFolder Folder => _folder ?? throw new InvalidOperationException("The mailbox is not open.");

    public async Task Open(MailboxSettings settings, string user, string password, CancellationToken stop)
    {
        await _client.ConnectAsync(settings.Host ?? "", settings.Port, settings.Security, stop);
        await _client.AuthenticateAsync(user, password, stop);
        _folder = await _client.GetFolderAsync(settings.Folder, stop);
        await _folder.OpenAsync(FolderAccess.ReadOnly, stop);
    }

    /// <summary>Oldest first.</summary>
    public async Task<List<uint>> ListAfter(uint lastUid, CancellationToken stop)
    {
        var range = new UniqueIdRange(new UniqueId(lastUid + 1), UniqueId.MaxValue);
        var uids = await Folder.SearchAsync(SearchQuery.Uids(range), stop);

        // IMAP's open range always includes the newest message, however old that is.
        return [.. uids.Select(uid => uid.Id).Where(uid => uid > lastUid).Order()];
    }

    /// <returns>Null if somebody has removed it since it was listed.</returns>
    public async Task<byte[]?> Fetch(uint uid, CancellationToken stop)
    {
        try
        {
            await using var stream = await Folder.GetStreamAsync(new UniqueId(uid), section: "", stop);
            using var bytes = new MemoryStream();
            await stream.CopyToAsync(bytes, stop);
            return bytes.ToArray();
        }
        catch (MessageNotFoundException)
        {
            return null;
        }
    }

    public Task Close(CancellationToken stop) => _client.DisconnectAsync(quit: true, stop);

    public void Dispose() => _client.Dispose();
}
