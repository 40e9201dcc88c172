using System.Net.Sockets;
using Billing.Invoicing.Companies;
using Billing.Platform.DryRuns;
using MailKit;
using MailKit.Net.Smtp;
using MimeKit;
using Polly;
using Polly.Retry;

namespace Billing.Invoicing.Documents.Sending;

/// <summary>One connection to a mail server, opened on demand and again after a failure.</summary>
internal sealed class SmtpConnection(MailServer server) : IDisposable
{
    private const SmtpStatusCode FirstPermanentStatus = (SmtpStatusCode)500;
    private const int TimeoutMilliseconds = 30_000;

    private static readonly ResiliencePipeline Retries = new ResiliencePipelineBuilder()
        .AddRetry(
            new RetryStrategyOptions
            {
                ShouldHandle = new PredicateBuilder().Handle<Exception>(IsTransient),
                MaxRetryAttempts = 3,
                Delay = TimeSpan.FromMilliseconds(500),
                BackoffType = DelayBackoffType.Exponential,
            }
        )
        .Build();

    private readonly SmtpClient _client = new() { Timeout = TimeoutMilliseconds };

    /// <returns>
    /// Null once the server has taken it, or else why it refuses this recipient or message for good. Any other failure
    /// is thrown.
    /// </returns>
    public async Task<string?> Send(OutgoingMail mail, CancellationToken stop)
    {
        DryRun.Forbid("it sends mail");
        var message = mail.ToMimeMessage();
        try
        {
            await Retries.ExecuteAsync(cancel => SendOnce(message, cancel), stop);
            return null;
        }
        catch (SmtpCommandException failure) when (IsRefusal(failure))
        {
            // The server's own words may quote the address, so only its code is kept.
            return $"the mail server refused it with {(int)failure.StatusCode}";
        }
        catch (Exception failure) when (IsServersDoing(failure) && !stop.IsCancellationRequested)
        {
            // Any other message would fare no better, so this counts as an outage and not as this one's fault.
            throw new IOException("The mail server takes no mail.", failure);
        }
    }

    public void Dispose() => _client.Dispose();

    private static bool IsTransient(Exception failure)
    {
        var lostConnection = failure is IOException or SocketException or ProtocolException or TimeoutException;
        return lostConnection || failure is SmtpCommandException { StatusCode: < FirstPermanentStatus };
    }

    /// <summary>A mailbox that stays busy counts too, and goes on paper, or it would stop the rest.</summary>
    private static bool IsRefusal(SmtpCommandException failure)
    {
        var refusesRecipient = failure.ErrorCode == SmtpErrorCode.RecipientNotAccepted;
        var refusesMessage =
            failure is { ErrorCode: SmtpErrorCode.MessageNotAccepted, StatusCode: >= FirstPermanentStatus };
        return refusesRecipient || refusesMessage;
    }

    private bool IsServersDoing(Exception failure)
    {
        var isSignedIn = string.IsNullOrEmpty(server.User) || _client.IsAuthenticated;
        var isReady = _client.IsConnected && isSignedIn;
        return !isReady || failure is CommandException or ProtocolException or ServiceNotAuthenticatedException;
    }

    private async ValueTask SendOnce(MimeMessage message, CancellationToken stop)
    {
        if (!_client.IsConnected)
        {
            await _client.ConnectAsync(server.Host, server.Port, server.Security, stop);
        }

        if (server.User is { Length: > 0 } user && !_client.IsAuthenticated)
        {
            await _client.AuthenticateAsync(user, server.Password ?? "", stop);
        }

        await _client.SendAsync(message, stop);
    }
}
