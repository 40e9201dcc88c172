namespace Billing.Inputs.Tests;

public class RecognitionTests
{
    public static TheoryData<string> Formats => [.. ValidFiles.All.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_format_is_told_by_its_content_and_read_without_problems(string format)
    {
        var (kind, content) = ValidFiles.All[format];
        var result = Read(content);
        Assert.Equal((kind, kind), (InputReader.KindOf(new InputFile("x.bin", content)), result.Kind));
        Assert.Empty(result.Problems);
        Assert.True(result.Content!.Rows > 0);
    }

    [Fact]
    public void The_shipped_files_read_without_problems()
    {
        Assert.NotEmpty(Shipped.Offers());
        Assert.All(
            [.. Shipped.Offers(), Shipped.Rates(), Shipped.MoreRates(), Shipped.Components(), Shipped.MonthlyPun()],
            file => Assert.Empty(InputReader.Read(file, Options).Problems)
        );
    }

    [Fact]
    public void The_shipped_calendar_knows_easter_monday()
    {
        var day = new LocalDate(2026, 4, 6);
        Assert.All(Shipped.Calendar().HoursOf(new DayRange(day, day)).ToArray(), band => Assert.Equal(Band.F3, band));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("Dear customer,", "Accepted: SII")]
    [InlineData("<Fattura/>", "root 'Fattura'")]
    [InlineData("month;F0;F1;F2\n2026-01;1;1;1", "lacks these columns: F3, F23")]
    public void An_unknown_file_is_refused_with_the_reason(string text, string cause)
    {
        Read(text).Refuses(cause);
        Assert.Equal(FileKind.Unknown, Read(text).Kind);
    }

    [Fact]
    public void A_zip_must_be_unpacked_first() => Read(Packed.Zip(("a.csv", Utf8(MadeUp.Rates)))).Refuses("unpack it");

    [Fact]
    public void A_damaged_offer_is_refused_with_its_line()
    {
        var result = Read(MadeUp.Offer.With("* pun", "* * pun"));
        result.Refuses("bad formula");
        Assert.Equal((FileKind.Offer, 5), (result.Kind, result.Problems[0].Line));
    }

    [Fact]
    public void An_offer_saved_on_windows_has_the_same_text() =>
        Assert.Equal(MadeUp.Offer, Read("\uFEFF" + MadeUp.Offer.With("\n", "\r\n")).Clean<OfferContent>().Yaml);

    [Theory]
    [InlineData("12345678903", true)]
    [InlineData("01234567897", true)]
    [InlineData("12345678904", false)]
    [InlineData("1234567897", false)]
    [InlineData("1234567890x", false)]
    public void A_vat_number_is_checked_by_its_last_digit(string vat, bool valid) =>
        Assert.Equal(valid, VatNumbers.IsValid(vat));
}
