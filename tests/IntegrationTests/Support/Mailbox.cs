using System.Buffers;
using System.Collections.Concurrent;
using System.Net.Sockets;
using MimeKit;
using SmtpServer;
using SmtpServer.Mail;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace Billing.IntegrationTests.Support;

internal sealed record Mail(IReadOnlyList<string> Recipients, MimeMessage Message);

/// <summary>
/// An SMTP server on loopback. It refuses the user "unknown" and mail to "full" for good, and puts off the first mail
/// to the user "busy".
/// </summary>
internal sealed class Mailbox : MessageStore, IMailboxFilter, IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly ConcurrentQueue<Mail> _received = [];
    private readonly Task _running;
    private int _putOff;

    public Mailbox()
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Port = ((IPEndPoint)probe.LocalEndpoint).Port;
        }

        var services = new SmtpServer.ComponentModel.ServiceProvider();
        services.Add((IMessageStore)this);
        services.Add((IMailboxFilter)this);
        var options = new SmtpServerOptionsBuilder()
            .ServerName("localhost")
            .Endpoint(endpoint => endpoint.Endpoint(new IPEndPoint(IPAddress.Loopback, Port)))
            .Build();
        _running = new SmtpServer.SmtpServer(options, services).StartAsync(_stop.Token);
    }

    public int Port { get; }

    public List<Mail> To(string address) => [.. _received.Where(mail => mail.Recipients.Contains(address))];

    public override async Task<SmtpResponse> SaveAsync(
        ISessionContext context,
        IMessageTransaction transaction,
        ReadOnlySequence<byte> buffer,
        CancellationToken cancellationToken
    )
    {
        if (transaction.To.Any(to => to.User == "busy") && Interlocked.Increment(ref _putOff) == 1)
        {
            return new SmtpResponse(SmtpReplyCode.Aborted, "try again");
        }

        if (transaction.To.Any(to => to.User == "full"))
        {
            return SmtpResponse.SizeLimitExceeded;
        }

        _received.Enqueue(
            new Mail(
                [.. transaction.To.Select(to => to.AsAddress())],
                await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken)
            )
        );
        return SmtpResponse.Ok;
    }

    public Task<bool> CanAcceptFromAsync(
        ISessionContext context,
        IMailbox from,
        int size,
        CancellationToken cancellationToken
    ) => Task.FromResult(true);

    public Task<bool> CanDeliverToAsync(
        ISessionContext context,
        IMailbox to,
        IMailbox from,
        CancellationToken cancellationToken
    ) => Task.FromResult(to.User != "unknown");

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
    }
}
