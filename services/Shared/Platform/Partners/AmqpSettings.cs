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
        var (codes, address) = (
            Distributors.SelectMany(each => each.Codes).ToList(),
            IPAddress.TryParse(Listen, out var parsed) ? parsed : null
        );
        IEnumerable<string?> mistakes =
        [
            .. Partners()
                .Where(each => !NameShape().IsMatch(each.Name ?? ""))
                .Select(each => $"The name '{each.Name}' is not 1 to 40 lower-case letters, digits and dashes."),
            .. Partners()
                .CountBy(each => each.User)
                .Where(each => each.Value > 1)
                .Select(each => $"The account {each.Key} is listed twice."),
            .. Distributors
                .Where(each => each.Codes.Count == 0)
                .Select(each => $"The distributor {each.Name} needs Codes: a list like [\"001\"]."),
            .. codes
                .Where(code => code is not { Length: 3 } || !code.All(char.IsAsciiDigit))
                .Select(code => $"The code '{code}' is not the three digits after IT in a POD."),
            .. codes
                .GroupBy(code => code)
                .Where(same => same.Count() > 1)
                .Select(same => $"The code {same.Key} is listed twice: a POD has one distributor."),
            address is null ? $"Listen '{Listen}' is not an IP address." : null,
            (Certificate is null) != (Key is null) ? "Certificate and Key go together." : null,
            address is not null && !IPAddress.IsLoopback(address) && Certificate is null
                ? "Listen is beyond loopback, where passwords and readings need TLS: set Certificate and Key."
                : null,
            Port is null && (Certificate is not null || !IPAddress.Loopback.Equals(address))
                ? "Listen and Certificate need a Port."
                : null,
        ];
        return mistakes.OfType<string>().Select(mistake => new ValidationResult(mistake));
    }

    /// <summary>With no dot, one account's names can never be another's.</summary>
    [GeneratedRegex(@"^[a-z0-9][a-z0-9-]{0,39}\z")]
    private static partial Regex NameShape();
}
