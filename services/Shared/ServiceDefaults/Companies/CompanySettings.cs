using Billing.Platform.Hosting;
using Billing.Pricing;

namespace Billing.ServiceDefaults.Companies;

/// <summary>The settings that win over the stored company. One that is empty wins too, and unsets its field.</summary>
public sealed class CompanySettings
{
    /// <summary>Gives a trial a made-up firm. It counts only on a trial's clock, which real use never has.</summary>
    public const string MadeUpKey = "MadeUpCompany";

    private readonly Dictionary<CompanyField, string> _overrides = [];
    private readonly CompanyValues _fallback;
    private readonly Lazy<byte[]?> _logo;

    private CompanySettings(IConfiguration configuration, IReadOnlyList<CompanyField> fields)
    {
        foreach (var field in fields)
        {
            if (configuration[field.Setting] is { } written)
            {
                _overrides[field] = Parse(field, written);
            }
        }

        var isTrial = configuration[MadeUpKey] == "true" && !string.IsNullOrEmpty(configuration["Clock:File"]);
        _fallback = isTrial ? MadeUp : CompanyValues.None;
        _logo = new(() => LogoPath is { } path ? File.ReadAllBytes(path) : null, LazyThreadSafetyMode.PublicationOnly);

        var taken = fields.Select(field => field.Setting).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var others = configuration.AsEnumerable().Where(setting => !taken.Contains(setting.Key));
        Others = new ConfigurationBuilder().AddInMemoryCollection(others).Build();
    }

    public static CompanyValues MadeUp { get; } = ToValues(new Issuer());

    /// <summary>Every setting that is none of the company's fields.</summary>
    public IConfiguration Others { get; }

    public IReadOnlyCollection<CompanyField> Overridden => _overrides.Keys;

    public string? LogoPath => _overrides.GetValueOrDefault(IssuerFields.Logo) is { Length: > 0 } path ? path : null;

    /// <summary>The file at <see cref="LogoPath"/>, read once.</summary>
    public byte[]? Logo => _logo.Value;

    /// <exception cref="SettingException">One is wrong, or one under Supplier is misspelt.</exception>
    public static CompanySettings Read(IConfiguration configuration, IReadOnlyList<CompanyField> fields)
    {
        var settings = new CompanySettings(configuration, fields);
        settings.Others.RequireEmpty("Supplier");
        return settings;
    }

    /// <returns>The company that is in force.</returns>
    public CompanyValues LayOver(CompanyValues stored)
    {
        var company = new CompanyValues(_fallback.ByName.SetItems(stored.ByName));
        foreach (var (field, value) in _overrides)
        {
            company = company.With(field.Name, value);
        }

        return company;
    }

    private static string Parse(CompanyField field, string written)
    {
        var value = field.Tidy(written);
        if (value.Length > 0 && field.Rule is { } rule && !rule.IsMet(value))
        {
            throw new SettingException($"Bad setting {field.Setting}: it must be {rule.Wanted}, and is '{written}'.");
        }

        return value;
    }

    private static CompanyValues ToValues(Issuer example) =>
        CompanyValues
            .None.With(IssuerFields.Name.Name, example.Name)
            .With(IssuerFields.VatNumber.Name, example.Vat)
            .With(IssuerFields.Address.Name, example.Address)
            .With(IssuerFields.Postcode.Name, example.Postcode)
            .With(IssuerFields.City.Name, example.City)
            .With(IssuerFields.Province.Name, example.Province);
}
