using Billing.Invoicing.Companies;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.ServiceDefaults.Companies;

namespace Billing.Invoicing.Setup;

/// <summary>What a request does to the stored company.</summary>
/// <param name="Changed">Null if it is refused, or changes nothing.</param>
internal sealed record CompanyAmendment(StoredCompany Company, CompanyChanged? Changed, IReadOnlyList<string> Refusals)
{
    private static readonly ServerFields[] Servers = [OfficeFields.Mail, OfficeFields.Pec];

    public static CompanyAmendment Decide(StoredCompany stored, ChangeCompany request, CompanySettings settings)
    {
        if (CompanyRules.FindMistakes(request) is { Count: > 0 } mistakes)
        {
            return new CompanyAmendment(stored, Changed: null, mistakes);
        }

        var before = stored.ToValues();
        var after = Merge(before, request);
        var changes = Compare(before, after);
        if (changes.Count == 0)
        {
            return new CompanyAmendment(stored, Changed: null, Refusals: []);
        }

        List<string> refusals =
        [
            .. FindPasswordsToRepeat(before, after, request),
            .. FindHostsToSet(settings.LayOver(before), settings.LayOver(after), settings),
            .. FindContradictions(settings.LayOver(after)).Except(FindContradictions(settings.LayOver(before))),
        ];
        if (request.Reason is null && changes.Exists(change => before.ByName.ContainsKey(change.Field)))
        {
            refusals.Add("reason is needed to replace or unset a value");
        }

        if (refusals.Count > 0)
        {
            return new CompanyAmendment(stored, Changed: null, refusals);
        }

        var changed = new CompanyChanged(changes, request.Reason?.Trim());
        var passwords = after.ByName.Where(entry => IsSecret(entry.Key)).ToDictionary();
        return new CompanyAmendment(stored.Apply(changed) with { Passwords = passwords }, changed, Refusals: []);
    }

    private static CompanyValues Merge(CompanyValues company, ChangeCompany request)
    {
        foreach (var (field, value) in request.ReadFields())
        {
            company = company.With(field.Name, value);
        }

        foreach (var (distributor, phone) in request.FaultsNumbers ?? [])
        {
            company = company.With(IssuerFields.FaultsPhonePrefix + distributor.Trim(), phone.Trim());
        }

        return company;
    }

    private static List<FieldChange> Compare(CompanyValues before, CompanyValues after)
    {
        List<FieldChange> changes = [];
        foreach (var name in before.ByName.Keys.Union(after.ByName.Keys))
        {
            var from = before.ByName.GetValueOrDefault(name);
            var to = after.ByName.GetValueOrDefault(name);
            if (from != to)
            {
                changes.Add(IsSecret(name) ? new FieldChange(name, From: null, To: null) : new(name, from, to));
            }
        }

        return changes;
    }

    /// <summary>Otherwise a stored password could be read, by having it sent to a server of one's own.</summary>
    private static IEnumerable<string> FindPasswordsToRepeat(
        CompanyValues before,
        CompanyValues after,
        ChangeCompany request
    )
    {
        var given = request.ReadFields();
        foreach (var server in Servers)
        {
            var keepsPassword = before[server.Password] is not null && !given.ContainsKey(server.Password);
            if (keepsPassword && HasNewHost(server, before, after))
            {
                yield return $"{server.Password.Name} must be given again when the server changes";
            }
        }
    }

    /// <summary>A password that is a setting cannot be given again, so the API never picks its server.</summary>
    private static IEnumerable<string> FindHostsToSet(
        CompanyValues before,
        CompanyValues after,
        CompanySettings settings
    )
    {
        foreach (var server in Servers)
        {
            var passwordIsSetting = settings.Overridden.Contains(server.Password) && after[server.Password] is not null;
            if (passwordIsSetting && HasNewHost(server, before, after))
            {
                yield return $"{server.Host.Name} must be a setting too, since its password is one";
            }
        }
    }

    private static bool HasNewHost(ServerFields server, CompanyValues before, CompanyValues after) =>
        after[server.Host] is { } host && host != before[server.Host];

    /// <summary>What is wrong only of several fields together.</summary>
    private static IEnumerable<string> FindContradictions(CompanyValues company)
    {
        var ofSdi = company.CanIssue ? FatturaPa.FindMistakes(company.ToIssuer()) : [];
        return ofSdi.Concat(CompanyWarnings.FindUnusableServers(company));
    }

    private static bool IsSecret(string name) => OfficeFields.All.Any(field => field.IsSecret && field.Name == name);
}
