using System.Globalization;

namespace Billing.Inputs.Tests;

/// <summary>The table of supplies as an Italian office keeps it. Every customer is made up.</summary>
public class ItalianSuppliesTests
{
    private static readonly (string Heading, string Value)[] Italian =
    [
        ("Codice POD", "it 999 e 0000 0001"),
        ("Intestatario", "Niccolò D’Esempio"),
        ("Cod. Fiscale", "tst aab 50a01 h501e"),
        ("Indirizzo di fornitura", "Via Prova 2"),
        ("C.A.P.", "00121"),
        ("Citta'", "Forlì"),
        ("Prov.", "fc"),
        ("E-mail", "a@example.com"),
        ("Offerta", "Polis Dodeka"),
        ("Data di inizio", "15 gennaio 2026"),
        ("Uso", "Domestico residente"),
        ("Potenza impegnata (kW)", "4,5 kW"),
        ("Trattamento", "Per fasce"),
        ("Consumo annuo (kWh)", "1.500 kWh"),
        ("Modalità di pagamento", "SDD"),
        ("IBAN", "it56 b999 9999 9990 0000 0000 001"),
        ("Recapito", "posta elettronica"),
        ("Canone TV", "Sì"),
        ("Bonus sociale", "1 o 2 persone"),
    ];

    private static readonly SupplyOrder Plain = Read(MadeUp.Supplies).Clean<SuppliesContent>().Supplies.Only();

    [Fact]
    public void It_reads_the_same_as_in_english_as_csv_and_as_a_workbook()
    {
        object[][] sheet =
        [
            [.. Italian.Select(cell => cell.Heading)],
            [.. Italian.Select(cell => cell.Value)],
        ];

        Assert.Equal(Plain, Order());
        Assert.Equal(Plain, Read(Packed.Workbook(sheet)).Clean<SuppliesContent>().Supplies.Only());
    }

    [Theory]
    [InlineData("italian-headers.csv")]
    [InlineData("italian-words.csv")]
    [InlineData("two-italian-headers.csv")]
    public void The_canone_and_the_balance_are_read_in_either_language(string name)
    {
        var result = Read(Fixture($"Office/{name}"));
        var order = result.Clean<SuppliesContent>().Supplies.Only();

        Assert.Empty(result.Notes);
        Assert.Equal((true, 1250m, 4.5m), (order.Canone, order.Takeover?.Balance, order.Kw));
        Assert.Equal(
            (Use.Resident, Treatment.Bands, Payment.Transfer, Delivery.Paper),
            (order.Use, order.Treatment, order.Payment, order.Delivery)
        );
    }

    [Fact]
    public void The_heading_that_has_two_meanings_takes_the_one_that_is_left()
    {
        var order = Order(("Modalità di pagamento", "rata"), ("Pagamento", "bonifico"));

        Assert.Equal((PaymentOption.Instalment, Payment.Transfer), (order.Option, order.Payment));
    }

    [Fact]
    public void Euro_signs_are_read() =>
        Assert.Equal([1250.75m, -12.50m], Orders("euro-signs.csv").Select(order => order.Takeover?.Balance));

    [Theory]
    [InlineData("€ 1.250,75", "1250.75")]
    [InlineData("€ -12,50", "-12.5")]
    [InlineData("- 12,50 €", "-12.5")]
    [InlineData("12,50-", "-12.5")]
    [InlineData("12,50- EUR", "-12.5")]
    [InlineData("1.250 euro", "1250")]
    public void An_amount_may_have_its_euro_and_its_sign_on_either_side(string written, string amount) =>
        Assert.Equal(
            decimal.Parse(amount, CultureInfo.InvariantCulture),
            Order(("Saldo iniziale (€)", written)).Takeover?.Balance
        );

    [Fact]
    public void An_amount_is_never_taken_for_a_thousandth_of_itself() =>
        Read(Fixture("Office/balance-1.250.csv")).SetsAside(2, "could be 1.25 or 1250");

    [Theory]
    [InlineData("Saldo iniziale", "-1,250 €", "could be -1.25 or -1250")]
    [InlineData("Saldo iniziale", "-12,50-", "is not a number")]
    [InlineData("Saldo iniziale", "- €", "is not a number")]
    [InlineData("Saldo iniziale", "12,50 $", "has a unit other than €")]
    [InlineData("Saldo iniziale", "12,50 € a credito", "has a unit other than €")]
    [InlineData("Consumo annuo (kWh)", "1,5 MWh", "has a unit other than kWh")]
    [InlineData("Uso", "domestico", "could mean resident or non-resident")]
    [InlineData("Bonus sociale", "12", "is not one of")]
    [InlineData("Quota esente da accisa (%)", "0,5", "could be a fraction or per cent")]
    [InlineData("C.A.P.", "4712", "postcode must be 5 digits")]
    [InlineData("Partita IVA", "1234567890", "vat_number must be 11 digits")]
    public void What_is_not_clear_is_refused(string heading, string value, string cause) =>
        Row((heading, value)).SetsAside(2, cause);

    [Theory]
    [InlineData("Quota esente da accisa", "50%")]
    [InlineData("Quota esente da accisa", "0,5")]
    [InlineData("Quota esente da accisa (%)", "50")]
    public void A_share_may_be_in_per_cent(string heading, string value) =>
        Assert.Equal(0.5m, Order((heading, value)).ExciseExempt);

    [Fact]
    public void Lost_zeros_come_back()
    {
        Assert.Equal(
            [("00184", null), ("47121", "01234567897")],
            Orders("lost-zeros.csv").Select(order => (order.Postcode, order.VatNumber))
        );
        Assert.Equal("01234567897", Order(("Cod. Fiscale", "1234567897")).TaxCode);
        Assert.Equal("0000000", Order(("Codice destinatario", "0")).SdiCode);
    }

    [Fact]
    public void A_bonus_that_a_spreadsheet_took_for_a_date_is_put_back()
    {
        var sheet = Packed.Cells(MadeUp.Supplies);
        sheet[1][^2] = new DateTime(2026, 2, 1);

        Assert.Equal(Plain, Read(Packed.Workbook(sheet)).Clean<SuppliesContent>().Supplies.Only());
        Assert.Equal(SocialBonus.ThreeOrFour, Order(("Bonus sociale", "03-apr")).Bonus);
    }

    [Fact]
    public void All_of_a_row_s_faults_are_given_at_once_and_none_that_only_follows_from_another()
    {
        var result = Row(
            ("Intestatario", ""),
            ("Data di inizio", "domani"),
            ("Uso", "castello"),
            ("Potenza impegnata (kW)", "tre"),
            ("Modalità di pagamento", "contanti"),
            ("Consumo annuo (kWh)", "1500"),
            ("IBAN", ""),
            ("C.A.P.", "x"),
            ("IVA ridotta", "sì"),
            ("Data firma", "01/12/2025")
        );

        var faults = Assert.Single(result.Problems).Cause.Split("; ");
        Assert.Equal(
            ["customer", "start", "use", "kw", "payment", "postcode"],
            faults.Select(fault => fault.Split(':', ' ')[0])
        );
    }

    [Fact]
    public void An_unknown_column_lets_its_rows_in_and_is_flagged_if_it_holds_data()
    {
        var filled = Row(("Agente", "Rossi"));

        Assert.Equal(Plain, filled.Clean<SuppliesContent>().Supplies.Only());
        Assert.Contains("'Agente'", Assert.Single(filled.Notes));
        Assert.Equal((true, false), (filled.HasUnreadData, Row(("Agente", "")).HasUnreadData));
    }

    [Fact]
    public void A_row_waits_while_an_unknown_column_may_hold_what_changes_its_bills()
    {
        Row(("Saldo al 31/12", "120")).SetsAside(2, "may be meant for opening_balance");

        Assert.Equal(Plain, Order(("Saldo al 31/12", "")));
        Assert.Equal(7, Order(("Saldo al 31/12", "120"), ("Saldo iniziale", "7")).Takeover?.Balance);
    }

    [Theory]
    [InlineData("# Saldo al 31/12")]
    [InlineData("#Saldo")]
    public void A_column_that_the_office_leaves_out_is_passed_over_in_silence(string heading)
    {
        var result = Row((heading, "120"));

        Assert.Equal(Plain, result.Clean<SuppliesContent>().Supplies.Only());
        Assert.Equal((0, false), (result.Notes.Count, result.HasUnreadData));
    }

    [Fact]
    public void A_column_s_own_name_wins_over_another_spelling_but_two_spellings_are_refused()
    {
        var beside = Row(("customer", "Anna Prova"));

        Assert.Equal("Anna Prova", beside.Clean<SuppliesContent>().Supplies.Only().Customer);
        Assert.True(beside.HasUnreadData);
        Row(("Cliente", "Anna Prova")).Refuses("customer is there twice");
    }

    [Fact]
    public void A_second_sheet_of_data_is_flagged() =>
        Assert.True(Read(Packed.Workbook(Packed.Cells(MadeUp.Supplies), Packed.Cells(MadeUp.Supplies))).HasUnreadData);

    private static IEnumerable<SupplyOrder> Orders(string name) =>
        Read(Fixture($"Office/{name}")).Clean<SuppliesContent>().Supplies.Select(row => row.Value);

    private static SupplyOrder Order(params (string Heading, string Value)[] changes) =>
        Row(changes).Clean<SuppliesContent>().Supplies.Only();

    private static ReadResult Row(params (string Heading, string Value)[] changes)
    {
        var cells = changes.UnionBy(Italian, cell => cell.Heading).ToList();
        var header = string.Join(';', cells.Select(cell => cell.Heading));
        return Read($"{header}\n{string.Join(';', cells.Select(cell => cell.Value))}");
    }
}
