using System.Text;

namespace Billing.Inputs.Tests;

/// <summary>Tables as people and spreadsheets save them.</summary>
public class SavedFilesTests
{
    private static readonly string Italian = MadeUp
        .Supplies.With(",", ";")
        .With("4.5", "4,5")
        .With("2026-01-15", "15/01/2026");

    private static readonly Dictionary<string, byte[]> Forms = new()
    {
        ["byte-order mark"] = Utf8("\uFEFF" + MadeUp.Supplies),
        ["UTF-16"] = Encoding.Unicode.GetBytes("\uFEFF" + MadeUp.Supplies),
        ["UTF-16 without a mark"] = Encoding.Unicode.GetBytes(MadeUp.Supplies),
        ["UTF-16 big-endian without a mark"] = Encoding.BigEndianUnicode.GetBytes(MadeUp.Supplies),
        ["Windows-1252"] = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(MadeUp.Supplies),
        ["Italian Excel"] = Utf8(Italian.With("\n", "\r\n")),
        ["sep line"] = Utf8("sep=;\n" + Italian),
        ["tabs"] = Utf8(Italian.With(";", "\t")),
        ["old Mac line ends"] = Utf8(Italian.With("\n", "\r")),
        ["title and empty rows"] = Utf8("Forniture, gennaio 2026\n\n;;;\n" + Italian.With("\n", "\n;;\n\n")),
        ["stray spaces"] = Utf8(Italian.With(";", "\u00A0 ; ")),
        ["letter case"] = Utf8(
            Italian.With("annual_kwh", "Annual kWh").With("resident", "RESIDENT").With("IT999E", "it999e")
        ),
        ["all quoted"] = Utf8(
            string.Join('\n', Italian.TrimEnd().Split('\n').Select(line => $"\"{line.With(";", "\", \"")}\""))
        ),
        ["line break in a cell"] = Utf8(Italian.With("Via Prova 2", "\"Via Prova\n2\"")),
        ["thousands point"] = Utf8(Italian.With(";1500", ";1.500")),
        ["joined files"] = Utf8(MadeUp.Supplies + MadeUp.Supplies),
        ["workbook"] = Packed.Workbook([
            ["Title"],
            .. TypedSupply(),
        ]),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void A_table_reads_the_same_however_it_was_saved(string form) =>
        Assert.Equal(
            Read(MadeUp.Supplies).Clean<SuppliesContent>().Supplies.Only(),
            Read(Forms[form]).Clean<SuppliesContent>().Supplies.Only()
        );

    [Theory]
    [InlineData("0,5", 0.5)]
    [InlineData("-0.500", -0.5)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("1 234", 1234)]
    [InlineData("7E-05", 0.00007)]
    [InlineData("1.900E+03", 1900)]
    public void A_number_with_one_reading_needs_no_other_cell(string text, decimal value) =>
        Assert.Equal(value, Rates(text).Clean<RatesContent>().Rates.Only().Value);

    [Theory]
    [InlineData("1.500", "could be 1.5 or 1500")]
    [InlineData("1,500", "could be 1.5 or 1500")]
    [InlineData("", "value is empty")]
    [InlineData("-", "not a number")]
    [InlineData("1.2.3", "not a number")]
    [InlineData("99999999999", "not between")]
    public void A_number_that_is_missing_or_unclear_is_refused(string text, string cause) =>
        Rates(text).SetsAside(2, cause);

    [Theory]
    [InlineData("0.25", 1.5)]
    [InlineData("0,25", 1500)]
    public void Another_cell_settles_the_decimal_mark(string other, decimal value) =>
        Assert.Equal(value, Rates("1.500", other).Clean<RatesContent>().Rates[0].Value.Value);

    [Fact]
    public void Cells_with_both_marks_settle_nothing() =>
        Rates("1.500", "0.25", "0,25").SetsAside(2, "could be", keeps: 2);

    [Fact]
    public void Between_commas_a_point_is_a_decimal_point() =>
        Assert.Equal(
            1.107m,
            Read(MadeUp.RatesHeader + "DISPBT,BTA,fixed,2026-01-01,2026-03-31,1.107")
                .Clean<RatesContent>()
                .Rates.Only()
                .Value
        );

    [Fact]
    public void A_yearly_consumption_is_never_taken_for_one_and_a_half() =>
        Read(MadeUp.Supplies.With(",1500", ",1.500")).SetsAside(2, "could be 1.5 or 1500");

    [Theory]
    [InlineData("value\n", "0,03", "7 cells")]
    [InlineData("value,confidence\n", "0,03,", "8 cells")]
    [InlineData("value,confidence\n", "0,03", "confidence")]
    [InlineData("value,confidence\n", "0.03", "6 cells")]
    public void A_row_whose_cells_have_shifted_is_refused(string headings, string cells, string cause) =>
        Read($"component,class,quota,from,to,{headings}ASOS,all,energy,2026-01-01,2026-03-31,{cells}")
            .SetsAside(2, cause);

    [Fact]
    public void A_file_that_shows_the_month_first_has_its_ambiguous_dates_refused()
    {
        var result = Read(
            $"date,pod,event\n01/02/2026,{PodCode},end\n01/31/2026,{PodCode},end\n02/02/2026,{PodCode},end"
        );
        result.SetsAside(2, "could be 2026-02-01 or 2026-01-02", keeps: 1);
        result.SetsAside(3, "not a date", keeps: 1);
    }

    [Theory]
    [InlineData("1999-12-31", "outside")]
    [InlineData("2026-02-30", "not a date")]
    [InlineData("2026-01-15 23:00", "not a date")]
    public void A_date_must_be_a_billable_day(string day, string cause) =>
        Read(MadeUp.Supplies.With("2026-01-15", day)).SetsAside(2, cause);

    [Fact]
    public void An_unclosed_quote_costs_one_row() => Rates("\"0,1", "0,2", "\"0,3\"").SetsAside(2, "quote", keeps: 2);

    [Fact]
    public void Two_stray_quotes_do_not_swallow_the_rows_between_them() =>
        Rates("\"0,1", "0,2", "0,3\"").SetsAside(2, "quote", keeps: 1);

    [Fact]
    public void A_quote_inside_a_name_is_kept() =>
        Assert.Equal(
            "Bar \"Sport\"",
            Read(MadeUp.Supplies.With("Niccolò D’Esempio", "Bar \"Sport\""))
                .Clean<SuppliesContent>()
                .Supplies.Only()
                .Customer
        );

    [Fact]
    public void A_stray_byte_in_utf8_costs_its_own_row() =>
        Read([.. Utf8(MadeUp.Supplies + MadeUp.Supply.With("E00000001", "E00000002")), 0xE8])
            .SetsAside(3, "damaged", keeps: 1);

    [Fact]
    public void A_row_above_the_header_is_reported() =>
        Read($"{MadeUp.Supply}\n{MadeUp.SuppliesHeader}").SetsAside(1, "above the header");

    [Fact]
    public void A_column_that_is_there_twice_refuses_the_file() =>
        Read(MadeUp.Supplies.With(",note", ",KW")).Refuses("kw is there twice");

    [Fact]
    public void An_unknown_column_is_noted() =>
        Assert.Contains("'agent'", Assert.Single(Read(MadeUp.Supplies.With(",note", ",agent")).Notes));

    [Fact]
    public void A_sheet_that_is_not_read_is_noted()
    {
        var result = Read(
            Packed.Workbook(
                [
                    ["Cover"],
                ],
                Packed.Cells(MadeUp.Rates)
            )
        );
        Assert.Equal(2, result.Clean<RatesContent>().Rows);
        Assert.Contains("'Foglio1'", Assert.Single(result.Notes));
    }

    [Fact]
    public void A_formula_error_is_not_an_empty_cell() =>
        Read(Packed.Workbook(Packed.Cells(MadeUp.Supplies.With(",1-2", ",#N/A")))).SetsAside(2, "cell U2");

    private static ReadResult Rates(params string[] values) =>
        Read(
            MadeUp.RatesHeader.With(",", ";")
                + string.Join(
                    '\n',
                    values.Select((value, index) => $"C{index};all;fixed;2026-01-01;2026-03-31;{value}")
                )
        );

    private static object[][] TypedSupply() =>
        [
            .. Packed
                .Cells(MadeUp.Supplies)
                .Select(row =>
                    row.Select(cell =>
                            cell switch
                            {
                                "00121" => 121,
                                "4.5" => 4.5,
                                "2026-01-15" => new DateTime(2026, 1, 15),
                                _ => cell,
                            }
                        )
                        .ToArray()
                ),
        ];
}
