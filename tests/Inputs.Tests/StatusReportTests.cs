using static Billing.Inputs.Tests.Support.MadeUpBank;

namespace Billing.Inputs.Tests;

public class StatusReportTests
{
    [Fact]
    public void A_rejected_debit_is_the_same_return_in_every_layout()
    {
        var cbi = CbiReport("<GrpSts>PART</GrpSts>", Rejection.With("<InstdAmt Ccy=\"EUR\">10</InstdAmt>", "10"));
        var expected = new BankMovement("return/E1", MovementKind.Return, new LocalDate(2026, 3, 3), 10)
        {
            EndToEndId = "E1",
            Reason = "MD01",
            Fee = 1.2m,
            PayerName = "Cliente",
        };
        Assert.All(
            [
                Pain002("", Rejection),
                Pain002("", Rejection).With("001.10", "001.03"),
                cbi,
                $"<CBIBdySDDStsRpt><CBIEnvelSDDStsRptLogMsg>{cbi}</CBIEnvelSDDStsRptLogMsg></CBIBdySDDStsRpt>",
            ],
            file => Assert.Equal([expected], Movements(file))
        );
    }

    [Fact]
    public void A_return_has_the_same_key_as_in_a_statement() =>
        Assert.Equal(Movements(Camt054(Unpaid))[0].Key, Movements(Pain002("", Rejection))[0].Key);

    [Theory]
    [InlineData("<GrpSts>RJCT</GrpSts>" + Reason, null, "M1")]
    [InlineData("<GrpSts>RJCT</GrpSts>" + Reason, "", "M1-20260302")]
    [InlineData("<GrpSts>PART</GrpSts>", "<PmtInfSts>RJCT</PmtInfSts>" + Reason, "M1-20260302")]
    public void A_rejected_message_or_batch_is_one_return(string message, string? batch, string id) =>
        Assert.Equal(
            [
                new BankMovement($"rejected/{id}", MovementKind.Return, new LocalDate(2026, 3, 3), null)
                {
                    Batch = id,
                    Reason = "MD01",
                },
            ],
            Movements(Pain002(message, batch))
        );

    [Fact]
    public void A_rejected_batch_that_lists_debits_returns_only_those() =>
        Assert.Equal(
            ["E2"],
            Movements(Pain002("<GrpSts>RJCT</GrpSts>", "<PmtInfSts>RJCT</PmtInfSts>" + Status("E2", "")))
                .Select(movement => movement.EndToEndId)
        );

    [Theory]
    [InlineData("ACCP")]
    [InlineData("ACSC")]
    [InlineData("PDNG")]
    public void Accepted_and_pending_statuses_give_no_movement(string status) =>
        Assert.All([Pain002($"<GrpSts>{status}</GrpSts>"), Pain002("", Status("E1", status, Reason))], file =>
            Assert.Empty(Movements(file))
        );

    [Theory]
    [InlineData("RJCT", "NOPE", "is not one of")]
    [InlineData("E1", "", "OrgnlEndToEndId is missing")]
    [InlineData("EUR", "GBP", "is not in EUR")]
    public void A_bad_status_is_set_aside(string old, string replacement, string cause) =>
        Read(Pain002("", Rejection.With(old, replacement) + Status("E2", "RJCT"))).SetsAside(2, cause, keeps: 1);
}
