using System.Net.Sockets;
using MailKit;
using MailKit.Net.Smtp;
using MimeKit;
using Polly;
using Polly.Retry;

namespace Billing.Invoicing.Documents.Sending;

/// <summary>One connection to a mail server, opened on demand and again after a failure.</summary>
internal sealed class SmtpConnection(MailSettings settings) : IDisposable
{
    private static readonly ResiliencePipeline Patiently = new ResiliencePipelineBuilder()
        .AddRetry(
            new RetryStrategyOptions
            {
                ShouldHandle = new PredicateBuilder().Handle<Exception>(e =>
                    e
                        is IOException
                            or SocketException
                            or ProtocolException
                            or TimeoutException
                            or SmtpCommandException { StatusCode: < (SmtpStatusCode)500 }
                ),
                MaxRetryAttempts = 3,
                Delay = TimeSpan.FromMilliseconds(500),
                BackoffType = DelayBackoffType.Exponential,
            }
        )
        .Build();

    private readonly SmtpClient _client = new() { Timeout = 30_000 };

    /// <summary>Its id comes from the file's name, so a copy sent after a crash can be told for one.</summary>
    public static MimeMessage Message(
        MailboxAddress from,
        MailboxAddress to,
        string subject,
        string text,
        string fileName,
        byte[] content
    )
    {
        var body = new BodyBuilder { TextBody = text };
        body.Attachments.Add(fileName, content);
        return new MimeMessage([from], [to], subject, body.ToMessageBody()) { MessageId = $"{fileName}@{from.Domain}" };
    }

    /// <returns>
    /// Null once the server has taken it, or else why it refuses this recipient or message for good. Any other failure
    /// is thrown.
    /// </returns>
    public async Task<string?> Send(MimeMessage message, CancellationToken stop)
    {
        try
        {
            await Patiently.ExecuteAsync(
                async cancel =>
                {
                    if (!_client.IsConnected)
                    {
                        await _client.ConnectAsync(settings.Host!, settings.Port, settings.Security, cancel);
                    }

                    if (settings.User is { Length: > 0 } user && !_client.IsAuthenticated)
                    {
                        await _client.AuthenticateAsync(user, settings.Password ?? "", cancel);
                    }

                    await _client.SendAsync(message, cancel);
                },
                stop
            );
            return null;
        }
        catch (SmtpCommandException e)
            when (e
                    is { ErrorCode: SmtpErrorCode.RecipientNotAccepted }
                        or { ErrorCode: SmtpErrorCode.MessageNotAccepted, StatusCode: >= (SmtpStatusCode)500 }
            )
        {
            // The server's own words may quote the address, so only its code is kept. A mailbox that stays busy goes on
            // paper too, or it would stop the rest.
            return $"the mail server refused it with {(int)e.StatusCode}";
        }
    }

    public void Dispose() => _client.Dispose();
}
