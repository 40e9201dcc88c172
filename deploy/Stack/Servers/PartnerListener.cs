using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Billing.Platform.Partners;
using Billing.Stack.Data;

namespace Billing.Stack.Servers;

/// <summary>
/// The private broker's fixed port, for distributors and accounting systems. The services never use it.
/// </summary>
/// <param name="Tls">The certificate and its key, as PEM.</param>
internal sealed record PartnerListener(IPEndPoint Address, (string Certificate, string Key)? Tls)
{
    private const string CertificateFile = "certificate.pem";
    private const string KeyFile = "key.pem";

    /// <summary>As an Erlang term.</summary>
    public string Term => $$"""{"{{Address.Address}}", {{Address.Port}}}""";

    /// <returns>Null unless the settings name a port.</returns>
    public static PartnerListener? FromSettings(AmqpSettings settings, DataFolder folder, Ports ports) =>
        settings.Port is { } port
            ? new(
                new IPEndPoint(IPAddress.Parse(settings.Listen), ports.Claim(port)),
                settings.Certificate is null
                    ? null
                    : Read(folder.PathOf(settings.Certificate), folder.PathOf(settings.Key!))
            )
            : null;

    /// <summary>The server's user may have no right to read the originals, so it gets copies.</summary>
    public static void Install(PartnerListener? listener, ServerFolder folder)
    {
        File.Delete(folder.PathOf(CertificateFile));
        File.Delete(folder.PathOf(KeyFile));
        if (listener?.Tls is var (certificate, key))
        {
            PrivateFiles.Write(folder.PathOf(CertificateFile), certificate);
            PrivateFiles.Write(folder.PathOf(KeyFile), key);
        }
    }

    /// <summary>Entries of the server's configuration, each with its comma.</summary>
    public string TlsEntries(string home) =>
        Tls is null
            ? ""
            : $$"""
                {ssl_listeners, [{{Term}}]},
                {ssl_options, [{certfile, "{{home}}/{{CertificateFile}}"}, {keyfile, "{{home}}/{{KeyFile}}"}, {verify, verify_none}, {versions, ['tlsv1.3', 'tlsv1.2']}]},
                """;

    /// <summary>RabbitMQ would start with a wrong pair, and only fail each connection.</summary>
    private static (string, string) Read(string certificatePath, string keyPath)
    {
        try
        {
            var (certificate, key) = (File.ReadAllText(certificatePath), File.ReadAllText(keyPath));
            X509Certificate2.CreateFromPem(certificate, key).Dispose();
            return (certificate, key);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new StackException(
                $"Amqp:Certificate and Amqp:Key must name a PEM certificate and its key, without a passphrase: {error.Message}",
                error
            );
        }
    }
}
