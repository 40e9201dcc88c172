namespace Billing.Inputs.Tests;

public class LimitTests
{
    [Fact]
    public void A_file_past_the_limit_is_refused() => Read(new byte[Limits.FileBytes + 1]).Refuses("32 MB");

    [Fact]
    public void Too_many_rows_are_refused() =>
        Read(MadeUp.Rates + string.Concat(Enumerable.Repeat("x\n", Limits.Rows))).Refuses("250,000 rows");

    [Fact]
    public void Too_many_columns_are_refused() =>
        Read(MadeUp.Rates.With("value", "value" + new string(',', Limits.Columns))).Refuses("500 columns");

    [Fact]
    public void A_giant_line_is_refused() =>
        Read(MadeUp.Rates + new string('x', Limits.LineCharacters + 1)).Refuses("65,536 characters");

    [Fact]
    public void A_giant_xml_text_ends_the_flow() =>
        Read(
                MadeUp.Flow(
                    "PNO",
                    MadeUp.Measure(MadeUp.Bands),
                    $"<Note>{new string('x', 2 * Limits.XmlBlockCharacters)}</Note>"
                )
            )
            .SetsAside(5, "1,000,000 characters", keeps: 1);

    [Fact]
    public void Deep_xml_ends_the_flow() =>
        Read(MadeUp.Flow("PNO", string.Concat(Enumerable.Repeat("<a>", 100)))).SetsAside(4, "nested deeper");

    [Fact]
    public void A_flow_that_cancels_too_many_days_is_refused() =>
        Read(
                MadeUp.Flow(
                    "RFO",
                    [.. Enumerable.Repeat(MadeUp.InMonth + "<Motivazione>3</Motivazione>", Limits.Rows / 30)]
                )
            )
            .Refuses("250,000 rows");

    [Theory]
    [InlineData("<row r=\"1048576\"><c r=\"A1048576\"><v>1</v></c></row>", "250,000 rows")]
    [InlineData("<row r=\"1\"><c r=\"XFD1\"><v>1</v></c></row>", "500 columns")]
    [InlineData("<row r=\"200000\"><c r=\"CA200000\"><v>1</v></c></row>", "5,000,000 cells")]
    public void A_sheet_with_a_far_cell_is_refused(string rows, string cause) =>
        Read(Packed.Zip(Packed.WorkbookParts(rows))).Refuses(cause);

    [Fact]
    public void A_workbook_that_unpacks_too_large_is_refused() =>
        Read(MadeUp.GmeWorkbook().DeclaringSize(30_000_000)).Refuses("64 MB");

    [Fact]
    public void Problems_past_the_limit_are_counted()
    {
        var problems = Read(MadeUp.Rates + string.Concat(Enumerable.Repeat("x\n", Limits.Problems + 7))).Problems;
        Assert.Equal((Limits.Problems + 1, "7 more problems are not listed"), (problems.Count, problems[^1].Cause));
    }

    [Fact]
    public void A_problem_quotes_only_the_start_of_a_value() =>
        Assert.Equal(
            $"value: '\uFFFD{new string('x', 59)}…' is not a number",
            Assert.Single(Read(MadeUp.Rates.With("0.03", "\0" + new string('x', 500))).Problems).Cause
        );
}
