namespace Billing.Inputs.Tests;

public class ContractColumnTests
{
    private static readonly SupplyOrder Plain = Row("area", "").Clean<SuppliesContent>().Supplies.Only();

    [Fact]
    public void The_columns_of_a_signing_are_read() =>
        Assert.Equal(
            Plain with
            {
                Quote = "q1",
                ExciseExempt = 0.5m,
                TaxDocument = "Request 1",
                DueDay = 28,
                EarlyStart = true,
                PublicBody = true,
                Cadastral = "C/6",
                DistributorFee = 25.52m,
                HandlingFee = 30,
            },
            Row(
                    "quote,excise_exempt,tax_document,due_day,early_start,public_body,cadastral,distributor_fee,handling_fee",
                    "Q1,0.5,Request 1,28,yes,yes,c / 6,25.52,30"
                )
                .Clean<SuppliesContent>()
                .Supplies.Only()
        );

    [Theory]
    [InlineData(
        "pec,phone,comune_code,legal_address,legal_postcode,legal_city,legal_province,"
            + "postal_address,postal_postcode,postal_city,postal_province"
    )]
    [InlineData(
        "PEC,Telefono,Codice Belfiore,Sede legale,CAP sede legale,Comune sede legale,Provincia sede legale,"
            + "Indirizzo di recapito,CAP di recapito,Comune di recapito,Provincia di recapito"
    )]
    public void The_columns_of_a_customer_are_read(string headings) =>
        Assert.Equal(
            Plain with
            {
                Pec = "a@pec.example.com",
                Phone = "06 0000000",
                ComuneCode = "H501",
                LegalAddress = new("Via Uno 1", "00184", "Roma", "RM"),
                PostalAddress = new("Via Due 2", "20121", "Milano", "MI"),
            },
            Row(headings, "a@pec.example.com,06 0000000,h501,Via Uno 1,184,Roma,r m,Via Due 2,20121,Milano,mi")
                .Clean<SuppliesContent>()
                .Supplies.Only()
        );

    [Fact]
    public void Half_an_address_is_refused() =>
        Assert.Contains(
            "postal_address.city is blank",
            Assert.Single(Row("postal_address", "Via Due 2").Problems).Cause
        );

    [Fact]
    public void The_columns_of_a_takeover_are_read() =>
        Assert.Equal(
            new Takeover
            {
                Balance = -12.5m,
                Deposit = 34.5m,
                DepositSince = new(2025, 3, 30),
                PlanMonth = 12,
                Instalment = 65,
                Cushion = -7.25m,
                PlanKwh = 950,
                TermsFrom = new(2025, 2, 1),
            },
            Row(
                    "opening_balance,deposit,deposit_since,plan_month,instalment,cushion,plan_kwh,terms_from",
                    "-12.50,34.50,2025-03-30,12,65,-7.25,950,1/2/2025"
                )
                .Clean<SuppliesContent>()
                .Supplies.Only()
                .Takeover
        );

    [Fact]
    public void Empty_columns_make_no_takeover() =>
        Assert.Null(Row("opening_balance,deposit,plan_month", ",,").Clean<SuppliesContent>().Supplies.Only().Takeover);

    [Theory]
    [InlineData("due_day", "29", "due_day")]
    [InlineData("excise_exempt", "1.5", "excise_exempt")]
    [InlineData("handling_fee", "-1", "handling_fee must be")]
    [InlineData("signed", "2026-01-16", "signed must not be after start")]
    [InlineData("signed,opening_balance", "2025-12-01,10", "signed must be empty")]
    [InlineData("opening_balance", "10.0051", "whole cents")]
    [InlineData("deposit", "-1", "deposit must be")]
    [InlineData("deposit_since", "2025-01-01", "deposit_since needs a deposit")]
    [InlineData("terms_from", "2026-01-16", "terms_from must not be after start")]
    [InlineData("plan_month,instalment", "3,65", "go together")]
    [InlineData("plan_month,instalment,cushion", "13,65,0", "plan_month")]
    public void A_row_with_a_bad_figure_is_set_aside(string columns, string values, string cause) =>
        Row(columns, values).SetsAside(2, cause);

    private static ReadResult Row(string columns, string values) =>
        Read($"{MadeUp.SuppliesHeader},{columns}\n{MadeUp.Supply.With("variable", "instalment")},{values}");
}
