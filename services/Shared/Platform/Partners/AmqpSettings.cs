using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Text.RegularExpressions;
using Billing.Platform.Hosting;

namespace Billing.Platform.Partners;

/// <summary>The outsiders that have an account on the broker, and where the private broker listens for them.</summary>
public sealed partial class AmqpSettings : IValidatableObject
{
    public List<Distributor> Distributors { get; } = [];

    /// <summary>The names of the accounting systems that read bill and payment events.</summary>
    public List<string> Accounting { get; } = [];

    /// <summary>Left out, the broker has only the services' own port, which changes at each start.</summary>
    [Range(1, IPEndPoint.MaxPort)]
    public int? Port { get; set; }

    public string Listen { get; set; } = "127.0.0.1";

    /// <summary>
    /// A PEM file with the certificate and then its chain. With it, <see cref="Port"/> speaks only TLS.
    /// </summary>
    public string? Certificate { get; set; }

    /// <summary>A PEM file with the certificate's private key.</summary>
    public string? Key { get; set; }

    public static AmqpSettings Read(IConfiguration configuration) => configuration.Read<AmqpSettings>("Amqp");

    public IEnumerable<AccountingSystem> AccountingSystems() => Accounting.Select(name => new AccountingSystem(name));

    public IEnumerable<IPartner> Partners() => [.. Distributors, .. AccountingSystems()];

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        string[] mistakes = [.. FindNameMistakes(), .. FindCodeMistakes(), .. FindListenerMistakes()];
        return mistakes.Select(mistake => new ValidationResult(mistake));
    }

    private IEnumerable<string> FindNameMistakes()
    {
        foreach (var partner in Partners().Where(partner => !NameShape().IsMatch(partner.Name ?? "")))
        {
            yield return $"The name '{partner.Name}' is not 1 to 40 lower-case letters, digits and dashes.";
        }

        foreach (var account in Partners().GroupBy(partner => partner.User).Where(same => same.Count() > 1))
        {
            yield return $"The account {account.Key} is listed twice.";
        }
    }

    private IEnumerable<string> FindCodeMistakes()
    {
        foreach (var distributor in Distributors.Where(distributor => distributor.Codes.Count == 0))
        {
            yield return $"The distributor {distributor.Name} needs Codes: a list like [\"001\"].";
        }

        var codes = Distributors.SelectMany(distributor => distributor.Codes).ToList();
        foreach (var code in codes.Where(code => code is not { Length: 3 } || !code.All(char.IsAsciiDigit)))
        {
            yield return $"The code '{code}' is not the three digits after IT in a POD.";
        }

        foreach (var repeated in codes.GroupBy(code => code).Where(same => same.Count() > 1))
        {
            yield return $"The code {repeated.Key} is listed twice: a POD has one distributor.";
        }
    }

    private IEnumerable<string> FindListenerMistakes()
    {
        if (!IPAddress.TryParse(Listen, out var address))
        {
            yield return $"Listen '{Listen}' is not an IP address.";
        }

        if ((Certificate is null) != (Key is null))
        {
            yield return "Certificate and Key go together.";
        }

        var isBeyondLoopback = address is not null && !IPAddress.IsLoopback(address);
        if (isBeyondLoopback && Certificate is null)
        {
            yield return "Listen is beyond loopback, where passwords and readings need TLS: set Certificate and Key.";
        }

        var needsOwnPort = Certificate is not null || !IPAddress.Loopback.Equals(address);
        if (needsOwnPort && Port is null)
        {
            yield return "Listen and Certificate need a Port.";
        }
    }

    /// <summary>With no dot, one account's names can never be another's.</summary>
    [GeneratedRegex(@"^[a-z0-9][a-z0-9-]{0,39}\z")]
    private static partial Regex NameShape();
}
