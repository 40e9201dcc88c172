using Billing.Invoicing.Plans;
using Billing.Pdf;
using Billing.UnitTests.Documents;

namespace Billing.UnitTests.Plans;

/// <summary>The customer declared 1,200 kWh, which is 33 a month. The SII's 1,800 are 44, and they are right.</summary>
public class MismatchTests
{
    private readonly Story _story = new Story(Story.RataFissa, 150).Until("2027-01-03");

    [Theory]
    [InlineData(1800, null, null, "1800 kWh a year, not 1200")]
    [InlineData(null, 6, null, "6 kW, not 3")]
    [InlineData(null, null, Use.NonResident, "non-resident use, not resident")]
    [InlineData(null, null, Use.OtherUse, "other-use use, not resident")]
    public void P11_if_the_SIIs_data_differ_the_customer_is_asked_and_the_first_bill_waits(
        int? annualKwh,
        int? kw,
        Use? use,
        string difference
    )
    {
        _story.SiiSays(annualKwh, kw, use).Until("2027-01-29");

        Assert.Empty(_story.Bills);
        Assert.Equal(["the customer's answer on the SII's data, due by 2027-01-29"], _story.Office.WaitsFor);
        Assert.Contains(difference, _story.Office.Ledger.History[^1].What);
        Assert.Contains("ask the customer, by 2027-01-29", Assert.Single(_story.Years[0].Attention));
    }

    [Theory]
    [InlineData("2027-01-05", true, "2027-01-10", 33)]
    [InlineData("2027-01-20", true, "2027-01-20", 33)]
    [InlineData("2027-01-29", false, "2027-01-29", 44)]
    public void P11_the_first_bill_follows_the_answer_with_the_instalment_kept_or_recalculated(
        string answered,
        bool keeps,
        string issued,
        decimal instalment
    )
    {
        _story
            .SiiSays(1800)
            .Until(answered)
            .Chooses(keeps ? PlanChoice.Keep : PlanChoice.Recalculate)
            .Until("2027-02-10");

        Assert.Equal(
            [(Day(issued), instalment), (Day("2027-02-10"), instalment)],
            _story.Bills.Select(bill => (bill.Issued, bill.Total))
        );
    }

    [Fact]
    public void P11_a_customer_who_goes_variable_is_billed_in_arrears() =>
        IsVariable(_story.SiiSays(1800).Until("2027-01-20").Chooses(PlanChoice.Variable));

    [Fact]
    public void P11_no_answer_by_two_days_before_the_months_end_means_variable()
    {
        Assert.Equal(["awaiting-answer"], _story.SiiSays(1800).Until("2027-01-29").States);
        Assert.Equal(["closed"], _story.Until("2027-01-30").States);
        IsVariable(_story);
    }

    [Fact]
    public void P11_a_late_answer_is_refused_whether_or_not_the_deadline_has_fired()
    {
        Assert.Equal(
            "P11 (art. 4 C iii): the answer was due by 2027-01-29",
            _story.SiiSays(1800).DownUntil("2027-01-30").RefusalOf(PlanChoice.Keep)
        );
        Assert.StartsWith("P11", _story.Until("2027-01-31").RefusalOf(PlanChoice.Recalculate));
        IsVariable(_story);
    }

    [Fact]
    public void P11_an_answer_with_no_question_or_a_second_answer_is_refused()
    {
        Assert.StartsWith("P11", _story.RefusalOf(PlanChoice.Keep));
        Assert.StartsWith("P11", _story.SiiSays(1800).Chooses(PlanChoice.Keep).RefusalOf(PlanChoice.Variable));
    }

    [Fact]
    public void P11_a_customer_who_was_put_off_the_plan_may_join_even_before_the_first_bill()
    {
        var bill = Assert.Single(
            _story.SiiSays(1800).Until("2027-01-30").Chooses(PaymentOption.Instalment).Until("2027-02-10").Bills
        );

        Assert.Equal((44m, 44m + 44, 44m), (bill.Instalment, bill.Total, bill.Cushion));
    }

    [Fact]
    public void P11_data_that_differ_after_the_first_bill_change_nothing() =>
        Assert.Equal(
            [33, 33],
            _story.Until("2027-01-10").SiiSays(1800).Until("2027-02-10").Bills.Select(bill => bill.Total)
        );

    [Fact]
    public void P11_the_customer_is_asked_again_only_about_new_differences()
    {
        _story.SiiSays(1800).Chooses(PlanChoice.Keep);

        Assert.Equal(["quoting"], _story.Ends("2027-12-31").States);
        Assert.Equal(55, _story.SiiSays(2400).Chooses(PlanChoice.Recalculate).Until("2027-01-10").Last.Total);
    }

    [Fact]
    public void P11_the_question_is_withdrawn_if_the_SII_takes_the_difference_back()
    {
        _story.SiiSays(1800).Until("2027-01-15").SiiSays(1200).Until("2027-02-10");

        Assert.Equal(
            [(Day("2027-01-15"), 33), (Day("2027-02-10"), 33)],
            _story.Bills.Select(bill => (bill.Issued, bill.Total))
        );
    }

    [Theory]
    [InlineData(1188, false)]
    [InlineData(1212, false)]
    [InlineData(1187, true)]
    [InlineData(1213, true)]
    public void P11_annual_kWh_within_one_per_cent_raise_no_question_and_no_letter(int bySii, bool isAsked)
    {
        _story.SiiSays(bySii).Until("2027-01-10");

        Assert.Equal(isAsked ? 0 : 1, _story.Bills.Count);
        Assert.Equal(isAsked ? 1 : 0, _story.Office.Ledger.Letters.Count);
    }

    [Fact]
    public void P11_each_new_difference_gets_one_letter()
    {
        _story.SiiSays(1800).Ends("2027-12-31").SiiSays(1805).Until("2027-01-06").SiiSays(kw: 6);

        Assert.Equal(
            [(Day("2027-01-03"), 3m), (Day("2027-01-06"), 6m)],
            _story.Office.Ledger.Letters.Values.Select(letter => (letter.On, letter.Mismatch!.BySii.Kw))
        );
    }

    [Fact]
    public void P11_the_letter_has_both_sets_of_data_the_three_choices_and_the_last_day()
    {
        var page = PrintLetter(_story.SiiSays(1800));

        page.Has(
            "1.200 kWh 1.800 kWh",
            "entro il 29/01/2027",
            "Mantenere la rata",
            "ricalcolare",
            "bollette a consumo"
        );
    }

    [Fact]
    public void P11_a_letter_that_comes_after_the_last_day_offers_no_choice()
    {
        var story = new Story(Story.RataFissa with { Start = Day("2027-01-30") }, 150).SiiSays(1800);

        var page = PrintLetter(story);

        page.Has("Riceverà bollette a consumo", "in qualsiasi momento");
        page.Lacks("Mantenere la rata");
        Assert.Equal(["closed"], story.States);
    }

    [Fact]
    public void P11_false_consumption_data_mean_variable() => IsVariable(_story.Chooses(PlanChoice.FalseData));

    [Fact]
    public void P11_false_data_that_are_found_later_end_the_plan_with_that_month()
    {
        Assert.StartsWith(
            "P11",
            _story.Until("2027-03-20").Chooses(PlanChoice.FalseData).RefusalOf(PlanChoice.FalseData)
        );

        Assert.Equal(
            [(null, 3 * 11), (null, 44)],
            _story.Until("2027-05-10").Bills.Skip(3).Select(bill => (bill.Instalment, bill.Total))
        );
    }

    private static string PrintLetter(Story story)
    {
        var letter = Assert.Single(story.Office.Ledger.Letters.Values);
        var pdf = MismatchLetterPdf.Render(SampleBills.Issuer, letter.Mismatch!);
        return Assert.Single(Printed.Pages(pdf));
    }

    private static void IsVariable(Story story)
    {
        var bill = Assert.Single(story.Until("2027-02-10").Bills);
        Assert.Equal(
            (Day("2027-02-10"), null, 0m, 44m),
            (bill.Issued, bill.Instalment, bill.OfferAdjustment, bill.Total)
        );
    }
}
