using Billing.Invoicing.Bills;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.EndToEnd;

/// <summary>
/// Variable bills of 100 kWh a month, at 0.20 a kWh. January and February are billed, and then January's reading is
/// rectified above February's.
/// </summary>
public class DisputeTests
{
    private readonly Story _story = new Story(Story.RataFissa with { Option = PaymentOption.Variable }, 100)
        .Until("2027-03-20")
        .Rectify("2027-01-31", 250);

    [Fact]
    public void No_recalculation_is_billed_while_a_billed_months_readings_are_disputed_and_all_are_once_they_are_corrected()
    {
        var during = _story.Until("2027-04-10").Last;
        var after = _story.Rectify("2027-02-28", 280).Until("2027-05-10").Last;

        Assert.Equal((33m, 0), (during.Total, during.Recalculated.Count));
        Assert.Equal([30, -14, -16], after.Recalculated.Select(again => Assert.Single(again.Taxable).Amount));
    }

    [Fact]
    public void The_closing_bill_waits_for_the_correction()
    {
        Assert.Equal(2, _story.Ends("2027-02-28").Until("2027-04-20").Bills.Count);

        var bill = _story.Rectify("2027-02-28", 280).Last;

        Assert.Equal((BillKind.Closing, 16m), (bill.Kind, bill.Recalculations));
    }
}
