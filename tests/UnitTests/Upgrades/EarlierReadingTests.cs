using Billing.Inputs;
using Billing.ServiceDefaults.Files;

namespace Billing.UnitTests.Upgrades;

public class EarlierReadingTests
{
    private static readonly FileContent Rates = Files.Rates("VAT,business,ratio,2027-01-01,2027-12-31,0.22").Read();

    private static readonly FileRecord Taken = new("id", "made-up.csv", "", 1, FileKind.Rates, default) { Rows = 1 };

    [Fact]
    public void A_file_whose_rows_fare_as_before_has_no_reason_however_they_are_worded() =>
        Assert.Empty(Compare(Taken with { Problems = [new(3, "old words")] }, new Problem(3, "new words")));

    [Fact]
    public void Rows_that_were_refused_and_are_now_taken_are_a_reason() =>
        Assert.Equal(
            ["some of its rows were refused, and can now be read"],
            Compare(Taken with { Problems = [new(3, "bad"), new(3, "bad too")] }, new Problem(3, "bad"))
        );

    [Fact]
    public void A_row_that_was_taken_and_is_now_refused_is_named() =>
        Assert.Equal(["line 2 was taken, and now reads otherwise: bad"], Compare(Taken, new Problem(2, "bad")));

    [Fact]
    public void Data_that_was_dropped_and_is_still_not_understood_is_a_reason() =>
        Assert.Equal(
            ["a column or a sheet of it holds data that was never read"],
            EarlierReading.Compare(Taken, new ReadResult(FileKind.Rates, Rates, []) { HasUnreadData = true })
        );

    [Fact]
    public void Refused_rows_that_the_office_has_dealt_with_are_left_alone() =>
        Assert.Empty(Compare(Taken with { Problems = [new(3, "bad")], Dismissal = "entered by hand" }));

    [Fact]
    public void A_file_that_is_still_refused_whole_has_no_reason()
    {
        var refused = Taken with { Rows = 0, Problems = [new(null, "unknown")] };

        Assert.Empty(EarlierReading.Compare(refused, new ReadResult(FileKind.Rates, null, [new(1, "no column")])));
    }

    [Fact]
    public void A_message_that_was_refused_unread_is_never_offered()
    {
        var message = Taken with { Kind = FileKind.DistributorMessage, Sender = new Sender("made-up", ["999"]) };

        Assert.True(EarlierReading.MayDiffer(message));
        Assert.False(EarlierReading.MayDiffer(message with { Kind = FileKind.Unknown }));
    }

    private static IEnumerable<string> Compare(FileRecord file, params Problem[] problemsToday) =>
        EarlierReading.Compare(file, new ReadResult(FileKind.Rates, Rates, problemsToday));
}
