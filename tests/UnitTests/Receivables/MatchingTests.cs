using Billing.Inputs;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Receivables;

public sealed class MatchingTests
{
    [Theory]
    [InlineData("fatt. 2027-000012", "2027-000000012")]
    [InlineData("BOLLETTE 2027/000012 E 2027 000013, 2027-000012", "2027-000000012 2027-000000013")]
    [InlineData("cro 12027-0000123456789 del 2027-03", "")]
    public void A_bill_is_found_by_its_number_as_banks_pass_it_on(string text, string ids) =>
        Assert.Equal(ids, string.Join(' ', RemittanceText.BillIds(text)));

    [Fact]
    public void A_stranger_who_names_a_bill_by_a_slip_does_not_pay_it()
    {
        var bill = new Story(Story.Variable, 100).Until("2027-02-10").Last;
        var transfer = new BankMovement("key", MovementKind.Credit, bill.Issued, bill.Due + 1)
        {
            PayerName = "Ditta Estranea",
            Remittance = bill.Number,
        };

        Assert.False(RemittanceText.IsPlausible(transfer, bill));
        Assert.All(
            [
                transfer with
                {
                    Amount = bill.Due,
                },
                transfer with
                {
                    PayerName = bill.Customer.Name.ToUpperInvariant(),
                },
                transfer with
                {
                    Remittance = $"{bill.Number} {bill.Pod}",
                },
            ],
            other => Assert.True(RemittanceText.IsPlausible(other, bill))
        );
    }
}
