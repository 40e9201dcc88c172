namespace Billing.Inputs.Tests;

/// <summary>Events, rates and prices as an Italian office keeps them. Every figure is made up.</summary>
public class ItalianTablesTests
{
    private const string EventsHeader = "Data;POD;Evento;Valore";
    private const string RatesHeader = "Componente;Classe;Quota;Dal;Al;Valore;Affidabilità";
    private const string Year = "01/01/2027;31-dic-27";

    [Theory]
    [InlineData("Autolettura;1.200,5 / 800 / 950 kWh", "self-reading", "1200.5/800/950")]
    [InlineData("Cessazione;", "end", "")]
    [InlineData("Modalità di pagamento;rata", "payment-option", "instalment")]
    [InlineData("Scelta cuscino;rimborsa il credito", "cushion-choice", "payout")]
    [InlineData(
        "Dati SII;consumo annuo=1900 kWh potenza impegnata = 4,5 kW uso=non residente",
        "sii-data",
        "annual_kwh=1900 kw=4.5 use=non-resident"
    )]
    [InlineData("Scelta scostamento;ricalcola la rata", "mismatch-choice", "recalculate")]
    [InlineData(
        "Avviso di rinnovo;offerta=Fissa 2026 dal=1 marzo 2026",
        "renewal-notice",
        "offer=fissa-2026 from=2026-03-01"
    )]
    [InlineData("Cambio contatore;monorario", "meter-replaced", "single")]
    [InlineData("Oneri del distributore;€ 27,59", "distributor-charge", "27.59")]
    [InlineData("Insoluto;", "unpaid", "")]
    public void An_event_is_passed_on_in_english(string cells, string name, string value)
    {
        var read = ReadBothWays<EventsContent, SupplyEvent>($"{EventsHeader}\n31/01/2026;{PodCode};{cells}", content =>
            content.Events
        );

        Assert.Equal((name, value), (read.Event, read.Value));
    }

    [Fact]
    public void A_rate_may_be_in_per_cent() =>
        Assert.Equal(0.22m, Read(Fixture("Office/rates-percent.csv")).Clean<RatesContent>().Rates.Only().Value);

    [Theory]
    [InlineData("IVA;altri usi;aliquota", "22 %", "VAT business ratio 0.22")]
    [InlineData("Interessi legali;tutti;tasso", "1,6%", "LEGAL_INTEREST all ratio 0.016")]
    [InlineData("sigma 1;domestico;quota fissa", "23,04 €/POD/anno", "SIGMA1 domestic fixed 23.04")]
    [InlineData("asos;bta 3;energia", "0,03 €/kWh", "ASOS BTA3 energy 0.03")]
    [InlineData("Mercato della capacità;BT;energia", "€ 0,004", "CAPACITY LV energy 0.004")]
    [InlineData("excise flat;impresa;mensile", "4.820,00 €", "EXCISE_FLAT business monthly 4820")]
    [InlineData("proprio_1;non residenti;potenza", "3", "PROPRIO_1 non-resident power 3")]
    public void A_rate_is_spelt_as_the_rate_book_spells_it(string charge, string value, string expected)
    {
        var rate = ReadBothWays<RatesContent, Rate>($"{RatesHeader}\n{charge};{Year};{value};Due fonti", content =>
            content.Rates
        );

        Assert.Equal(expected, $"{rate.Component} {rate.Class} {rate.Quota.Word()} {rate.Value.Plain()}");
        Assert.Equal((365, "two-sources"), (rate.Days.Count, rate.Confidence));
    }

    [Theory]
    [InlineData("3%")]
    [InlineData("30 €/MWh")]
    [InlineData("3 c€/kWh")]
    public void A_rate_in_another_unit_is_refused(string value) =>
        Read($"{RatesHeader}\nASOS;tutti;energia;{Year};{value};").SetsAside(2, "has a unit other than €/kWh");

    [Fact]
    public void A_cell_that_shows_per_cent_holds_a_fraction_whatever_its_heading()
    {
        object[][] sheet =
        [
            ["Componente", "Classe", "Quota", "Dal", "Al", "Valore %"],
            [
                "IVA",
                "impresa",
                "aliquota",
                new DateTime(2027, 1, 1),
                new DateTime(2027, 12, 31),
                new ShownInPerCent(0.22),
            ],
            ["IVA", "domestici", "aliquota", new DateTime(2027, 1, 1), new DateTime(2027, 12, 31), 10],
        ];

        Assert.Equal(
            [0.22m, 0.1m],
            Read(Packed.Workbook(sheet)).Clean<RatesContent>().Rates.Select(row => row.Value.Value)
        );
    }

    [Fact]
    public void A_component_names_its_section_in_italian() =>
        Assert.Equal(
            Section.System,
            ReadBothWays<RatesContent, Component>(
                $"Componente;Classe;Quota;Dal;Al;Sezione\nASOS;tutti;energia;{Year};Oneri di sistema",
                content => content.Components
            ).Section
        );

    [Theory]
    [InlineData("Mese;Monorario;F1;F2;F3;F2+F3\nGENNAIO 2026;0,15 €;0,16 €/kWh;0,17;0,13;0,14")]
    [InlineData("Mese;F0 (€/MWh);F1 (€/MWh);F2 (€/MWh);F3 (€/MWh);F23 (€/kWh)\ngen. 2026;150,00;160;170;130;0,14")]
    public void The_monthly_pun_is_in_the_unit_of_its_heading(string table) =>
        Assert.Equal(
            Read(MadeUp.MonthlyPun).Clean<MonthlyPunContent>().Months.Only(),
            ReadBothWays<MonthlyPunContent, MonthlyPun>(table, content => content.Months)
        );

    [Fact]
    public void A_mean_that_belies_its_heading_is_refused() =>
        Read(MadeUp.MonthlyPun.With("F0", "F0 €/MWh")).SetsAside(2, "its heading says EUR/MWh");

    [Fact]
    public void The_residual_profile_may_be_headed_in_italian() =>
        Assert.Equal(
            "NORD",
            Read(MadeUp.Profile().With("date,hour,pra,area", "Giorno,Ora,PRA,Zona"))
                .Clean<ResidualProfileContent>()
                .Days.Only()
                .Area
        );

    [Theory]
    [InlineData($"{EventsHeader}\nieri;IT9;trasloco;", "date pod event")]
    [InlineData(
        $"{RatesHeader}\nA B;castelli;tanto;01/02/2027;01/01/2027;x;1",
        "component class quota from value confidence"
    )]
    [InlineData("Mese;F0;F1;F2;F3;F23\nmai;x;0,1;;0,1;150", "month F0 F2 F23")]
    [InlineData("Data;Ora;PUN\nieri;26;x", "Data Ora PUN")]
    public void All_of_a_row_s_faults_are_given_at_once(string table, string columns) =>
        Assert.Equal(
            columns.Split(' '),
            Assert.Single(Read(table).Problems).Cause.Split("; ").Select(fault => fault.Split(':', ' ')[0])
        );

    /// <summary>The table's only row, which must be the same from a CSV file and from a workbook.</summary>
    private static TRow ReadBothWays<TContent, TRow>(string csv, Func<TContent, IEnumerable<Row<TRow>>> getRows)
    {
        object[][] sheet = [.. csv.Split('\n').Select(line => line.Split(';').ToArray<object>())];
        var row = getRows(Read(csv).Clean<TContent>()).Only();
        Assert.Equal(row, getRows(Read(Packed.Workbook(sheet)).Clean<TContent>()).Only());
        return row;
    }
}
