using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Billing.Stack;

namespace Billing.IntegrationTests.Support;

/// <summary>Two distributors and an accounting system, which reach the shared stack over TLS on loopback.</summary>
internal sealed class MadeUpPartners : IDisposable
{
    /// <summary>It owns the tests' PODs.</summary>
    public const string Ours = "distributor.made-up";

    /// <summary>It owns those of IT997E and IT998E.</summary>
    public const string Other = "distributor.made-up-2";

    public const string Ledger = "accounting.ledger";

    private readonly ScratchFolder _folder = new();
    private readonly X509Certificate2 _certificate;
    private readonly int _port;

    public MadeUpPartners()
    {
        using var ports = new Ports();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var now = SystemClock.Instance.GetCurrentInstant().ToDateTimeOffset();
        _certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            now.AddDays(-1),
            now.AddDays(1)
        );
        _port = ports.ClaimAny();
        Settings = new()
        {
            ["Amqp:Port"] = $"{_port}",
            ["Amqp:Certificate"] = new TestFile("certificate.pem", _certificate.ExportCertificatePem()).SaveIn(
                _folder.Path
            ),
            ["Amqp:Key"] = new TestFile("key.pem", key.ExportPkcs8PrivateKeyPem()).SaveIn(_folder.Path),
            ["Amqp:Distributors:0:Name"] = "made-up",
            ["Amqp:Distributors:0:Codes:0"] = "999",
            ["Amqp:Distributors:1:Name"] = "made-up-2",
            ["Amqp:Distributors:1:Codes:0"] = "997",
            ["Amqp:Distributors:1:Codes:1"] = "998",
            ["Amqp:Accounting:0"] = "ledger",
        };
    }

    public Dictionary<string, string> Settings { get; }

    public Task<PlainClient> Connect(string user, string dataFolder) =>
        PlainClient.Connect(user, PlainClient.PasswordOf(user, dataFolder), _port, _certificate);

    public void Dispose()
    {
        _certificate.Dispose();
        _folder.Dispose();
    }
}
