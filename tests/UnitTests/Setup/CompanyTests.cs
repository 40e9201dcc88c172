using System.Text.Json;
using Billing.Invoicing.Companies;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Setup;
using Billing.Platform.Hosting;
using Billing.ServiceDefaults.Companies;
using Microsoft.Extensions.Configuration;

namespace Billing.UnitTests.Setup;

public sealed class CompanyTests
{
    private const string Essentials = """
        {"name": "Prova Luce", "vat_number": "12345678903", "address": "Via di Prova 1", "postcode": "00100", "city": "Roma"}
        """;

    private CompanySettings _settings = ReadSettings();
    private StoredCompany _stored = new(StoredCompany.Key);

    private CompanyView View => CompanyView.From(_stored, _settings, distributors: ["001", "999"]);

    [Fact]
    public void Nothing_is_made_up_outside_a_trial()
    {
        _settings = ReadSettings("MadeUpCompany=true");

        Assert.Equal(["name", "vat_number", "address", "postcode", "city"], View.Missing);
    }

    [Fact]
    public void A_trials_made_up_firm_gives_way_to_what_is_stored()
    {
        _settings = ReadSettings("MadeUpCompany=true", "Clock:File=today");

        Accept("""{"name": "Prova Luce"}""");

        Assert.Empty(View.Missing);
        Assert.Equal("Prova Luce", View.Details.Name);
    }

    [Fact]
    public void An_installation_with_only_some_settings_is_completed_through_the_API_and_they_win()
    {
        _settings = ReadSettings(
            "Supplier:Name=Impostata",
            "supplier:vat=it 123 456 789 03",
            "Mail:Security=SslOnConnect"
        );
        Assert.Equal(["address", "postcode", "city"], View.Missing);

        Accept(Essentials);

        Assert.Empty(View.Missing);
        Assert.Equal("Impostata", View.Details.Name);
        Assert.Equal("12345678903", View.Details.VatNumber);
        Assert.Equal("ssl-on-connect", View.Details.MailSecurity);
        Assert.Equal(["name", "vat_number", "mail_security"], View.Overridden.Select(overridden => overridden.Field));
    }

    [Fact]
    public void An_empty_setting_wins_too()
    {
        _settings = ReadSettings("Mail:Host=");

        Accept("""{"mail_host": "127.0.0.1", "mail_from": "a@example.com"}""");

        Assert.Null(View.Details.MailHost);
    }

    [Theory]
    [InlineData("Supplier:Vat=123", "Bad setting Supplier:Vat: it must be a VAT number of 11 digits")]
    [InlineData("Supplier:Nmae=x", "Bad setting under Supplier: there is no setting 'Nmae'.")]
    [InlineData("Supplier:Colour=blue", "Bad setting Supplier:Colour:")]
    [InlineData("Mail:Port=0", "Bad setting Mail:Port: it must be a whole number from 1 to 65535, and is '0'.")]
    [InlineData("Sdi:Channel=fax", "Bad setting Sdi:Channel: it must be folder or pec or none")]
    public void A_wrong_setting_is_named(string setting, string line) =>
        Assert.StartsWith(line, Assert.Throws<SettingException>(() => ReadSettings(setting)).Message);

    [Fact]
    public void Codes_with_spaces_or_small_letters_are_simply_taken()
    {
        Accept(
            """
            {"vat_number": "it 12345678903", "tax_code": "tst aab 50a01 h501e", "province": " r m",
             "iban": "it60 x054 2811 1010 0000 0123 456"}
            """
        );

        var details = View.Details;
        Assert.Equal(
            ["12345678903", "TSTAAB50A01H501E", "RM", "IT60X0542811101000000123456"],
            new[] { details.VatNumber, details.TaxCode, details.Province, details.Iban }
        );
    }

    [Theory]
    [InlineData("""{"vat_number": "12345678900"}""", "vat_number must be")]
    [InlineData("""{"iban": "IT61X0542811101000000123456"}""", "iban must be")]
    [InlineData("""{"province": "Roma"}""", "province must be")]
    [InlineData("""{"name": "a\nb"}""", "name holds a control character")]
    [InlineData("""{"name": "电力", "reason": "renamed"}""", "00200 CedentePrestatore/Denominazione")]
    [InlineData("""{"detail_url": "example.com"}""", "detail_url must be")]
    [InlineData("""{"creditor_id": "IT05ZZZ0000012345678903"}""", "creditor_id must be")]
    [InlineData("""{"mail_port": 70000}""", "mail_port must be")]
    [InlineData("""{"mail_host": "127.0.0.1"}""", "nothing can be e-mailed")]
    [InlineData("""{"sdi_channel": "pec"}""", "no e-invoice can leave")]
    [InlineData("""{"logo": "AAEC"}""", "logo must be a PNG or JPEG")]
    [InlineData("""{"faults_numbers": [{"distributor": "IT001", "phone": "800"}]}""", "distributor must be")]
    [InlineData("""{"faults_numbers": [null]}""", "distributor must be")]
    [InlineData("""{"city": "Forlì"}""", "reason is needed")]
    public void A_bad_request_is_refused_with_its_cause_and_changes_nothing(string request, string cause)
    {
        Accept(Essentials);

        var amendment = Decide(request);

        Assert.StartsWith(cause, Assert.Single(amendment.Refusals));
        Assert.Same(_stored, amendment.Company);
    }

    [Fact]
    public void A_change_is_kept_with_what_it_replaced_and_its_repeat_changes_nothing()
    {
        const string Move = """{"city": "Forlì", "postcode": "00100", "reason": "moved"}""";
        Accept(Essentials);

        Assert.Equal([new FieldChange("city", "Roma", "Forlì")], Accept(Move)?.Changes);
        Assert.Null(Accept(Move));
    }

    [Fact]
    public void A_password_is_in_no_answer_event_or_copy_and_does_not_follow_a_new_server()
    {
        var changed = Accept(
            """{"mail_host": "127.0.0.1", "mail_from": "a@example.com", "mail_password": " made-up "}"""
        );

        Assert.Equal(" made-up ", OfficeFields.Mail.FindServer(_stored.ToValues())?.Password);
        Assert.True(View.HasMailPassword);
        Assert.DoesNotContain(
            "made-up",
            JsonSerializer.Serialize(
                new
                {
                    View,
                    changed,
                    Copy = _stored.ToCopy(),
                }
            )
        );
        Assert.Equal(
            ["mail_password must be given again when the server changes"],
            Decide("""{"mail_host": "localhost", "reason": "another server"}""").Refusals
        );
    }

    [Fact]
    public void A_password_that_is_a_setting_does_not_follow_a_server_that_the_API_names()
    {
        _settings = ReadSettings("Mail:Password=made-up");

        var amendment = Decide(
            """{"mail_host": "127.0.0.1", "mail_from": "a@example.com", "mail_password": "other"}"""
        );

        Assert.Equal(["mail_host must be a setting too, since its password is one"], amendment.Refusals);
        Accept("""{"pec_host": "127.0.0.1", "mail_from": "a@example.com"}""");
    }

    [Fact]
    public void Each_distributor_has_its_own_number_for_faults_or_else_the_general_one()
    {
        Accept("""{"faults_numbers": [{"distributor": "999", "phone": "800 999"}]}""");
        Assert.Contains("distributor 001", Assert.Single(View.Warnings, warning => warning.Contains("faults")));

        Accept("""{"faults_phone": "800 000"}""");

        var issuer = _stored.ToValues().ToIssuer();
        Assert.Equal("800 999", issuer.FindFaultsPhone(Pod.Parse("IT999E00000001")));
        Assert.Equal("800 000", issuer.FindFaultsPhone(Pod.Parse("IT001E00000001")));
        Assert.DoesNotContain(View.Warnings, warning => warning.Contains("faults"));
    }

    [Fact]
    public void The_API_has_a_property_for_every_field()
    {
        var properties = typeof(ChangeCompany).GetProperties();

        Assert.Equal(
            OfficeFields.All.Select(field => field.Name).Order(),
            properties
                .Select(property => JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name))
                .Except(["faults_numbers", "reason"])
                .Order()
        );
    }

    [Fact]
    public void An_e_invoice_that_has_not_left_may_be_replaced_only_under_a_corrected_VAT_number()
    {
        var waiting = new EInvoice("IT12345678903_00001.xml", "2026-000001", 1, Day("2026-02-10"), "hash");
        var sent = waiting with { Sent = new EInvoiceSent(Day("2026-02-10"), SdiChannels.Folder) };

        Assert.True(waiting.MayBeReplaced("01234567897"));
        Assert.False(waiting.MayBeReplaced("12345678903"));
        Assert.False(sent.MayBeReplaced("01234567897"));
    }

    private static CompanySettings ReadSettings(params string[] settings) =>
        CompaniesModule.ReadSettings(new ConfigurationBuilder().AddCommandLine(settings).Build());

    private CompanyAmendment Decide(string request) =>
        CompanyAmendment.Decide(
            _stored,
            JsonSerializer.Deserialize<ChangeCompany>(request, BillingJson.Options)!,
            _settings
        );

    private CompanyChanged? Accept(string request)
    {
        var amendment = Decide(request);
        Assert.Empty(amendment.Refusals);
        _stored = amendment.Company;
        return amendment.Changed;
    }
}
