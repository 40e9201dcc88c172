using static Billing.Inputs.Tests.Support.MadeUpBank;

namespace Billing.Inputs.Tests;

/// <summary>Lists of movements from home banking. All are made up.</summary>
public class BankTableTests
{
    private const string Header = "Data contabile;Descrizione;Importo\n";

    private static readonly BankTableMapping Mapping = new("Banca di prova", "Giorno", "Che cosa")
    {
        InColumn = "Più",
        OutColumn = "Meno",
    };

    [Theory]
    [InlineData(Header + "08/10/2026;luce;1.244,72\n09/10/2026;canone;-7")]
    [InlineData(Header + "08/10/26 10:31;luce;+1.244,72 €\n09/10/26;canone;'-7,00")]
    [InlineData(
        "Data valuta;Data operazione;Causale;Entrate;Uscite\n01.10.2026;08.10.2026;luce;1244,72;\n01.10.2026;09.10.2026;canone;0,00;7,00"
    )]
    [InlineData(
        "Data\tAddebiti (euro)\tAccrediti (euro)\tDescrizione operazioni\n2026-10-08\t-\t1244.72\tluce\n2026-10-09\t-7\t\tcanone"
    )]
    [InlineData(
        "Data Op.,Descrizione,Importo,Segno,Div.\n08/10/2026,luce,\"1.244,72\",A,EUR\n09/10/2026,canone,7,D,EUR"
    )]
    public void The_usual_headings_and_notations_are_known(string table) => AssertUsualMovements(Read(table));

    [Fact]
    public void A_workbook_is_read_too() =>
        AssertUsualMovements(
            Read(
                Packed.Workbook([
                    ["Lista movimenti"],
                    ["Data contabile", "Descrizione", "Dare", "Avere"],
                    [new DateTime(2026, 10, 8), "luce", "", 1244.72],
                    [new DateTime(2026, 10, 9), "canone", -7.0, ""],
                ])
            )
        );

    [Fact]
    public void Titles_balances_totals_and_what_is_not_booked_are_no_movements()
    {
        var result = Read(
            """
            Conto;IT48 V999 9999 9990 0099 9999 999
            Saldo contabile iniziale al:;07.10.2026;1.000,00
            Data contabile;Descrizione;Accrediti;Addebiti;Stato
            07/10/2026;Saldo iniziale;1.000,00;;
            08/10/2026;luce;1.244,72;;Contabilizzato
            09/10/2026;canone;;-7,00;
            09/10/2026;carta;;-3,00;Autorizzato
            ;Totale entrate;1.244,72;;
            ;Operazioni non contabilizzate;;;
            ;Data;Descrizione;Accrediti;Addebiti
            ;10/10/2026;in arrivo;5,00;
            """
        );

        AssertUsualMovements(result);
        Assert.Equal("IT48V9999999999000999999999", result.Clean<BankContent>().Movements[0].Value.Booking!.Account);
        Assert.Equal(["entries that are not booked were left out: 2, the first on line 7"], result.Notes);
    }

    [Fact]
    public void A_payer_may_write_saldo_and_a_description_may_have_several_columns() =>
        Assert.Equal(
            "Bonifico Saldo fattura 42",
            Movements("Data;Operazione;Dettagli;Importo\n08/10/2026;Bonifico;Saldo fattura 42;5")[0].Remittance
        );

    [Theory]
    [InlineData("08/10/2026;luce;1.250", "could be 1.25 or 1250")]
    [InlineData("08/10/2026;luce;", "amount is empty")]
    [InlineData("08/10/2026;luce;5 USD", "has a unit other than")]
    [InlineData("31/02/2026;luce;5", "is not a date")]
    [InlineData(";luce;5", "is not a date")]
    [InlineData("08/10/2026;luce;42;5", "the row has 4 cells")]
    public void A_bad_row_is_set_aside(string row, string cause) =>
        Read($"{Header}{row}\n09/10/2026;canone;-7").SetsAside(2, cause, keeps: 1);

    [Fact]
    public void Money_out_with_the_other_sign_is_not_guessed_at() =>
        Read("Data;Descrizione;Entrate;Uscite\n08/10/2026;a;;-1\n08/10/2026;b;;-2\n08/10/2026;storno;;2")
            .SetsAside(4, "whether its money goes in or out", keeps: 2);

    [Fact]
    public void A_table_of_the_offices_own_is_never_taken_for_the_banks() =>
        Assert.Equal(FileKind.Unknown, Read($"POD;{Header}{PodCode};08/10/2026;sconto;5").Kind);

    [Fact]
    public void Other_headings_are_read_once_they_are_mapped()
    {
        var file = new InputFile(
            AnyName,
            Utf8("GIORNO;Che cosa;Meno;Piu\n08/10/2026;luce;;1.244,72\n09/10/2026;canone;7;")
        );

        InputReader.Read(file, Options).Refuses("headings are known or mapped");
        Assert.Equal(FileKind.BankFile, InputReader.KindOf(file, [Mapping]));
        AssertUsualMovements(InputReader.Read(file, Options with { BankTables = [Mapping] }));
    }

    [Fact]
    public void A_mapping_needs_one_way_to_tell_the_amount_and_headings_that_differ()
    {
        Assert.Null(Mapping.FindMistake());
        Assert.All(
            [
                Mapping with
                {
                    OutColumn = null,
                },
                Mapping with
                {
                    AmountColumn = "Somma",
                },
                Mapping with
                {
                    OutColumn = "più",
                },
                Mapping with
                {
                    DateColumn = " ",
                },
            ],
            mapping => Assert.NotNull(mapping.FindMistake())
        );
    }

    private static void AssertUsualMovements(ReadResult result) =>
        Assert.Equal(
            [
                (MovementKind.Credit, new LocalDate(2026, 10, 8), 1244.72m, "luce"),
                (MovementKind.Debit, new LocalDate(2026, 10, 9), 7m, "canone"),
            ],
            result
                .Clean<BankContent>()
                .Movements.Select(row =>
                    (row.Value.Kind, row.Value.Day, row.Value.Amount ?? 0, row.Value.Remittance ?? "")
                )
        );
}
