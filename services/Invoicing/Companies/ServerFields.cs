using System.Globalization;
using System.Text.Json;
using Billing.ServiceDefaults.Companies;
using MailKit.Security;
using MimeKit;

namespace Billing.Invoicing.Companies;

/// <summary>The fields of one SMTP server.</summary>
/// <param name="name">What its fields' names start with.</param>
/// <param name="section">The section of its settings.</param>
internal sealed class ServerFields(string name, string section)
{
    public static FieldRule AddressRule { get; } =
        new("an e-mail address", text => MailboxAddress.TryParse(text, out _));

    public CompanyField Host { get; } = new($"{name}_host", $"{section}:Host");

    public CompanyField Port { get; } =
        new($"{name}_port", $"{section}:Port") { Rule = FieldRule.WholeNumber(1, ushort.MaxValue), Default = "587" };

    public CompanyField Security { get; } =
        new($"{name}_security", $"{section}:Security")
        {
            Tidy = TidySecurity,
            Rule = new("start-tls or ssl-on-connect or none", text => ParseSecurity(text) is not null),
            Default = "start-tls",
        };

    public CompanyField User { get; } = new($"{name}_user", $"{section}:User");

    public CompanyField Password { get; } =
        new($"{name}_password", $"{section}:Password") { Tidy = text => text, IsSecret = true };

    public CompanyField From { get; } = new($"{name}_from", $"{section}:From") { Rule = AddressRule };

    public IReadOnlyList<CompanyField> All => [Host, Port, Security, User, Password, From];

    /// <returns>Null until the host and the sender are set.</returns>
    public MailServer? FindServer(CompanyValues company)
    {
        if (company[Host] is not { } host || company[From] is not { } from)
        {
            return null;
        }

        return new MailServer
        {
            Host = host,
            Port = int.Parse(company.Require(Port), CultureInfo.InvariantCulture),
            Security = ParseSecurity(company.Require(Security)) ?? SecureSocketOptions.StartTls,
            User = company[User],
            Password = company[Password],
            From = MailboxAddress.Parse(from),
        };
    }

    /// <summary>A setting writes StartTls where the API writes start-tls.</summary>
    private static string TidySecurity(string text) =>
        ParseSecurity(text) is { } security ? JsonNamingPolicy.KebabCaseLower.ConvertName($"{security}") : text.Trim();

    private static SecureSocketOptions? ParseSecurity(string text)
    {
        var word = text.Replace("-", "", StringComparison.Ordinal);
        var isKnown = Enum.TryParse<SecureSocketOptions>(word, ignoreCase: true, out var security);
        return isKnown && Enum.IsDefined(security) ? security : null;
    }
}

/// <summary>An SMTP server, and who sends through it. It is no record, which would print its password.</summary>
internal sealed class MailServer
{
    public required string Host { get; init; }
    public required int Port { get; init; }
    public required SecureSocketOptions Security { get; init; }
    public required string? User { get; init; }
    public required string? Password { get; init; }
    public required MailboxAddress From { get; init; }
}
