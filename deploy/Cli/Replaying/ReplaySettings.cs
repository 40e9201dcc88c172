using Billing.Inputs;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Cli.Replaying;

/// <summary>What <c>replay.yaml</c> says.</summary>
/// <param name="Until">The last day.</param>
internal sealed record ReplaySettings(LocalDate Until, string SupplierName, string SupplierVat)
{
    public const string FileName = "replay.yaml";

    public static ReplaySettings Parse(string yaml)
    {
        try
        {
            var file = YamlValue.Parse(yaml).WithKeys("until", "supplier");
            var until = file.Required("until");

            // The supplier is either a map or just its VAT number.
            var supplier = file.Optional("supplier");
            var supplierMap = supplier is { IsMap: true } ? supplier : null;
            var vat = supplierMap is null
                ? supplier
                : supplierMap.Optional("vat_number") ?? supplierMap.Required("vat");

            var example = new Issuer();
            return new ReplaySettings(
                until.Day(),
                supplierMap?.Optional("name")?.Text() ?? example.Name,
                vat is null ? example.Vat : ParseVatNumber(vat)
            );
        }
        catch (YamlMistakeException mistake)
        {
            throw new CommandException($"{FileName}:{mistake.Line}: {mistake.Message}");
        }
    }

    public Dictionary<string, string> ToSystemSettings() =>
        new() { ["Supplier:Name"] = SupplierName, ["Supplier:Vat"] = SupplierVat };

    private static string ParseVatNumber(YamlValue vat)
    {
        var number = TypedCodes.VatNumber(vat.Text());
        return VatNumbers.IsValid(number)
            ? number
            : throw vat.Mistake("not a VAT number: 11 digits with a right check digit");
    }
}
