using static Billing.Inputs.Tests.Support.MadeUp;

namespace Billing.Inputs.Tests;

public class SummaryTests
{
    [Fact]
    public void A_zip_of_daily_prices_gives_the_whole_months()
    {
        var days = new DayRange(new LocalDate(2026, 2, 1), new LocalDate(2026, 3, 1)).EachDay();
        var summary = Describe(Packed.Zip(days.Select(day => (day.Iso(), Utf8(GmeXml(Prezzi(day.Iso())))))));
        Assert.Equal(
            ("archive", false, 29),
            ((string)summary["kind"]!, (bool)summary["refused"]!, summary["files"]!.AsArray().Count)
        );
        Assert.Equal(
            """[{"month":"2026-02","f0":0.10050,"f1":0.10050,"f2":0.10050,"f3":0.10050,"f23":0.10050}]""",
            summary["months"]!.ToJsonString()
        );
    }

    [Fact]
    public void One_bad_member_marks_the_zip_as_refused()
    {
        var summary = Describe(Packed.Zip(("good.csv", Utf8(MadeUp.Rates)), ("bad.txt", Utf8("?"))), "a.zip");
        Assert.Equal((true, 2), ((bool)summary["refused"]!, (int)summary["rows"]!));
        Assert.StartsWith("a.zip/bad.txt: ", (string)summary["problems"]![0]!["cause"]!);
    }

    [Fact]
    public void The_months_of_several_pods_name_them()
    {
        var month = Measure(string.Concat(Enumerable.Range(1, 31).Select(day => Ea(day))), InMonth);
        Assert.Equal(
            [PodCode, "IT999E00000002"],
            Describe(Utf8(Flow("PDO", month, month)))["months"]!.AsArray().Select(entry => (string)entry!["pod"]!)
        );
    }

    [Fact]
    public void A_long_list_is_cut_and_says_so()
    {
        var summary = Describe(Utf8(Flow("PNO", [.. Enumerable.Repeat(Measure(Bands), 501)])));
        Assert.Equal((501, 500), ((int)summary["rows"]!, summary["readings"]!.AsArray().Count));
        Assert.Equal("only the first 500 of 501 readings are listed", (string)summary["notes"]![0]!);
    }

    [Fact]
    public void A_refused_file_has_the_same_fields() =>
        Assert.Equal(
            """{"file":"a.csv","kind":"unknown","refused":true,"problems":[{"cause":"the file is empty"}],"notes":[],"rows":0}""",
            Describe([], "a.csv").ToJsonString()
        );
}
