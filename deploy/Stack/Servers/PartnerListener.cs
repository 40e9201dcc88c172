using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Billing.Platform.Partners;
using Billing.Stack.Data;

namespace Billing.Stack.Servers;

/// <summary>
/// The private broker's fixed port, for distributors and accounting systems. The services never use it.
/// </summary>
/// <param name="Tls">Null for plain AMQP.</param>
internal sealed record PartnerListener(IPEndPoint Address, TlsKeyPair? Tls)
{
    private const string CertificateFile = "certificate.pem";
    private const string KeyFile = "key.pem";

    /// <summary>As an Erlang term.</summary>
    public string ErlangTerm => $$"""{"{{Address.Address}}", {{Address.Port}}}""";

    /// <returns>Null unless the settings name a port.</returns>
    public static PartnerListener? FromSettings(AmqpSettings settings, DataFolder folder, Ports ports)
    {
        if (settings.Port is not { } port)
        {
            return null;
        }

        var address = new IPEndPoint(IPAddress.Parse(settings.Listen), ports.Claim(port));
        if (settings.Certificate is null)
        {
            return new PartnerListener(address, Tls: null);
        }

        var key = settings.Key ?? throw new InvalidOperationException("Amqp:Certificate is set without Amqp:Key.");
        return new PartnerListener(address, ReadKeyPair(folder.PathOf(settings.Certificate), folder.PathOf(key)));
    }

    /// <summary>The server's user may have no right to read the originals, so it gets copies.</summary>
    public static void InstallKeyPair(PartnerListener? listener, ServerFolder folder)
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
    public string TlsEntries(string home)
    {
        if (Tls is null)
        {
            return "";
        }

        var files = $$"""{certfile, "{{home}}/{{CertificateFile}}"}, {keyfile, "{{home}}/{{KeyFile}}"}""";
        return $$"""
            {ssl_listeners, [{{ErlangTerm}}]},
            {ssl_options, [{{files}}, {verify, verify_none}, {versions, ['tlsv1.3', 'tlsv1.2']}]},
            """;
    }

    /// <summary>RabbitMQ would start with a wrong pair, and only fail each connection.</summary>
    private static TlsKeyPair ReadKeyPair(string certificatePath, string keyPath)
    {
        try
        {
            var certificate = File.ReadAllText(certificatePath);
            var key = File.ReadAllText(keyPath);
            X509Certificate2.CreateFromPem(certificate, key).Dispose();
            return new TlsKeyPair(certificate, key);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new StackException(
                "Amqp:Certificate and Amqp:Key must name a PEM certificate and its key, without a passphrase: "
                    + error.Message,
                error
            );
        }
    }
}

/// <summary>A certificate and its key, as PEM.</summary>
internal sealed record TlsKeyPair(string Certificate, string Key);
