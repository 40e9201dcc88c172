using Billing.Inputs;
using Billing.Invoicing.Companies;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Pdf;
using Billing.ServiceDefaults.Companies;
using MimeKit;

namespace Billing.Invoicing.Setup;

/// <summary>What is wrong in a request to change the company, whatever is stored.</summary>
internal static class CompanyRules
{
    private const int DistributorDigits = 3;

    private static readonly FieldRule PlainAddress = new("an e-mail address", IsPlainAddress);
    private static readonly FieldRule HostName = new("a host's name or address, with no port", text =>
        Uri.CheckHostName(text) != UriHostNameType.Unknown
    );

    /// <summary>The API asks more of these than a setting does, which an installation may already have.</summary>
    private static readonly Dictionary<CompanyField, FieldRule> StricterRules = new()
    {
        [IssuerFields.Province] = new("a province's two letters", IssuerFields.IsProvince),
        [IssuerFields.Email] = PlainAddress,
        [IssuerFields.DetailUrl] = new("a web address that starts with https:// or http://", IsWebAddress),
        [OfficeFields.CreditorId] = new("a SEPA creditor identifier with right check digits", SepaIds.IsCreditorId),
        [OfficeFields.Cuc] = new("a CUC of 8 letters or digits", DebitFileBuilder.IsCuc),
        [OfficeFields.Mail.Host] = HostName,
        [OfficeFields.Mail.From] = PlainAddress,
        [OfficeFields.Pec.Host] = HostName,
        [OfficeFields.Pec.From] = PlainAddress,
        [OfficeFields.SdiAddress] = PlainAddress,
    };

    public static List<string> FindMistakes(ChangeCompany request)
    {
        var filledIn = request.ReadFields().Where(given => given.Value.Length > 0);
        string?[] mistakes =
        [
            .. filledIn.Select(given => CheckField(given.Key, given.Value)),
            request.Logo is { Length: > 0 } image ? Branding.FindLogoMistake(image) : null,
            .. (request.FaultsNumbers ?? []).Select(CheckFaultsNumber),
            SupplyOrders.Text("reason", request.Reason),
        ];
        return [.. mistakes.OfType<string>()];
    }

    /// <summary>One address, with no name beside it.</summary>
    public static bool IsPlainAddress(string text) =>
        MailboxAddress.TryParse(text, out var parsed) && parsed.Address == text && parsed.Domain.Length > 0;

    private static string? CheckField(CompanyField field, string value)
    {
        if (SupplyOrders.Text(field.Name, value) is { } mistake)
        {
            return mistake;
        }

        var rule = StricterRules.GetValueOrDefault(field) ?? field.Rule;
        return rule is null || rule.IsMet(value) ? null : $"{field.Name} must be {rule.Wanted}";
    }

    /// <param name="number">JSON can put a null in a list.</param>
    private static string? CheckFaultsNumber(FaultsNumber? number)
    {
        if (number?.Distributor.Trim() is not { Length: DistributorDigits } code || !code.All(char.IsAsciiDigit))
        {
            return "distributor must be the three digits that follow IT in its PODs";
        }

        return string.IsNullOrWhiteSpace(number.Phone) ? null : SupplyOrders.Text("phone", number.Phone);
    }

    private static bool IsWebAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "https" or "http";
}
