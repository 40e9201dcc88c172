using System.Net.Sockets;
using System.Text;
using Billing.UnitTests.Support;

namespace Billing.IntegrationTests.Support;

/// <summary>
/// An IMAP server on loopback, with one folder. It knows only the commands that read, and refuses any other.
/// </summary>
internal sealed class ImapServer : IDisposable
{
    private const string User = "made-up-user";
    private const string Password = "made-up-imap-password";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly List<byte[]> _messages = [];
    private readonly Lock _turn = new();
    private int _validity = 1;
    private int _fetches;
    private int _logouts;

    public ImapServer()
    {
        _listener.Start();
        _ = Accept();
    }

    public int Fetches => Volatile.Read(ref _fetches);

    public Dictionary<string, string> ToSettings(string section) =>
        new()
        {
            [$"{section}:Host"] = "127.0.0.1",
            [$"{section}:Port"] = $"{((IPEndPoint)_listener.LocalEndpoint).Port}",
            [$"{section}:Security"] = "None",
            [$"{section}:User"] = User,
            [$"{section}:Password"] = Password,
            [$"{section}:EverySeconds"] = "1",
        };

    /// <summary>Adds messages to the folder, and waits until they have been read.</summary>
    public Task Deliver(params string[] messages)
    {
        lock (_turn)
        {
            _messages.AddRange(messages.Select(MadeUpMail.ToBytes));
        }

        return WaitForAWholeReading();
    }

    /// <summary>Makes the folder's numbers void, as a provider's move to another server does.</summary>
    public Task Renumber()
    {
        Interlocked.Increment(ref _validity);
        return WaitForAWholeReading();
    }

    public void Dispose() => _listener.Dispose();

    /// <summary>A reading that is under way may have begun too early, so it waits for the one after.</summary>
    private Task WaitForAWholeReading()
    {
        var before = Volatile.Read(ref _logouts);
        return Until(() => Volatile.Read(ref _logouts) >= before + 2);
    }

    private async Task Accept()
    {
        while (true)
        {
            _ = Serve(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task Serve(TcpClient client)
    {
        using var connection = client;
        using var reader = new StreamReader(client.GetStream(), Encoding.Latin1);
        await Send("* OK [CAPABILITY IMAP4rev1] made up\r\n");
        while (await reader.ReadLineAsync() is { } line)
        {
            var words = line.Replace("\"", "").Split(' ');
            var done = words[1] == "EXAMINE" ? "OK [READ-ONLY] done" : "OK done";
            var data = Answer(words[1..]);
            await Send($"{data}{words[0]} {(data is null ? "NO refused" : done)}\r\n");
        }

        ValueTask Send(string text) => client.GetStream().WriteAsync(Encoding.Latin1.GetBytes(text));
    }

    /// <returns>What comes before the OK, or null to refuse.</returns>
    private string? Answer(string[] command)
    {
        lock (_turn)
        {
            return command switch
            {
                ["CAPABILITY"] => "* CAPABILITY IMAP4rev1\r\n",
                ["LOGIN", User, Password] => "",
                ["LIST", _, ""] => "* LIST (\\Noselect) \"/\" \"\"\r\n",
                ["LIST", ..] => "* LIST () \"/\" INBOX\r\n",
                ["EXAMINE", ..] => $"* {_messages.Count} EXISTS\r\n* OK [UIDVALIDITY {_validity}] made up\r\n",
                ["UID", "SEARCH", .., var range] => Search(int.Parse(range.Split(':')[0], null)),
                ["UID", "FETCH", var uid, "(BODY.PEEK[])"] => Fetch(int.Parse(uid, null)),
                ["LOGOUT"] => $"* BYE {++_logouts}\r\n",
                _ => null,
            };
        }
    }

    /// <summary>As IMAP asks, an open range always has the newest message.</summary>
    private string Search(int first)
    {
        var uids = Enumerable.Range(1, _messages.Count).Where(uid => uid >= first || uid == _messages.Count);
        return $"* SEARCH{string.Concat(uids.Select(uid => $" {uid}"))}\r\n";
    }

    private string Fetch(int uid)
    {
        _fetches++;
        var message = Encoding.Latin1.GetString(_messages[uid - 1]);
        return $"* {uid} FETCH (UID {uid} BODY[] {{{message.Length}}}\r\n{message})\r\n";
    }
}
