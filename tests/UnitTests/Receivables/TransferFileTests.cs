using System.Xml.Linq;
using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Invoicing.Receivables.TransferFiles;
using Billing.UnitTests.Debits;
using Billing.UnitTests.EInvoices;
using static Billing.UnitTests.Support.BankSays;

namespace Billing.UnitTests.Receivables;

/// <summary>Refunds, from a credit to the statement. The accounts are made up.</summary>
public sealed class TransferFileTests : IDisposable
{
    private const string Reason = "the customer asks";
    private const string NewIban = "IT05Y9999999999000000007910";

    private readonly MoneyOffice _office = new();

    public void Dispose() => _office.AssertSound();

    [Theory]
    [InlineData("a1-paid-over.xml", "a2-sent-back.xml")]
    [InlineData("a2-sent-back.xml", "a1-paid-over.xml")]
    public async Task An_excess_that_is_sent_back_from_the_bank_leaves_no_credit(string first, string second)
    {
        var supply = _office.BillCustomer("Quirino Virgola", 85.56m, 1944).Supply;

        await _office.ImportFile($"refunds/{first}");
        await _office.ImportFile($"refunds/{second}");

        Assert.Equal((0, 0), (_office.BalanceOf(supply), _office.Waiting.Count));
        Assert.Equal(87.82m, _office.Issue(supply, 87.82m).Due);
    }

    [Fact]
    public async Task Money_out_that_was_taken_for_a_refund_wrongly_leaves_the_credit_as_it_was()
    {
        var supply = await PayOver(100);
        await _office.Import(Out(40, $"rimborso {supply.Pod}", "R"));
        var movement = _office.RefundsOf(supply).Single().Movement!;

        await _office.Movements.Undo(movement, number: null, "another firm's");

        Assert.Equal(100, _office.AccountOf(supply).Credit);
        Assert.Null(_office.MakeTransferFile());
    }

    [Fact]
    public async Task A_refund_goes_to_the_IBAN_of_its_day_and_is_owed_again_when_it_bounces()
    {
        var bill = _office.Issue(_office.AddSupply("Rosa Rimborso"), -113.26m, 1945, BillKind.Closing);
        _office.ChangeBankDetails(bill.Supply, NewIban);
        Assert.Equal(NewIban, _office.MakeTransferFile()!.Transfers[0].Payee.Iban);

        await _office.ImportFile("refunds/b-bounced.xml");

        Assert.Equal(-113.26m, _office.BalanceOf(bill.Supply));
        Assert.Null(_office.MakeTransferFile());
        _office.ChangeBankDetails(bill.Supply, Example.Iban);
        Assert.Equal(113.26m, _office.MakeTransferFile()!.Total);
    }

    [Fact]
    public async Task A_credit_is_refunded_once_never_beyond_itself_and_can_be_kept_after_all()
    {
        var supply = await PayOver(100);

        var refund = (await _office.Refunds.Request(supply, 30, Reason)).Value!;
        await _office.Refunds.Request(supply, 30, Reason);
        Assert.Contains("only 70.00 EUR", (await _office.Refunds.Request(supply, 70.01m, Reason)).Refusal);

        await _office.Refunds.Cancel(refund.Id, Reason);
        await _office.Refunds.Cancel(refund.Id, Reason);
        Assert.Equal(100, (await _office.Refunds.Request(supply, amount: null, Reason)).Value!.Amount);
    }

    [Fact]
    public async Task A_refund_that_has_not_left_gives_way_to_an_overdue_bill()
    {
        var supply = await PayOver(100);
        await _office.Refunds.Request(supply, amount: null, Reason);
        var bill = _office.Issue(supply, 60);
        _office.MoveTo("2026-10-23");

        Assert.Equal((40, 0), (_office.MakeTransferFile()!.Total, _office[bill].Open));
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, -100)]
    public async Task A_reversed_payment_takes_its_refund_along_unless_that_is_with_the_bank(bool isSent, int credit)
    {
        var bill = _office.BillCustomer("Cliente di Esempio", 10);
        var payment = await _office.Key(bill, 110);
        await _office.Refunds.Request(bill.Supply, amount: null, Reason);
        if (isSent)
        {
            _office.MakeTransferFile();
        }

        await _office.Payments.Reverse(payment.Id, "mistyped");

        Assert.Equal(credit, _office.AccountOf(bill.Supply).Credit);
        Assert.Null(_office.MakeTransferFile());
    }

    [Theory]
    [InlineData("each")]
    [InlineData("in the text")]
    [InlineData("file")]
    [InlineData("sum")]
    public async Task The_statement_closes_a_files_refunds(string namedBy)
    {
        var file = await OrderRefunds(30, 30);
        Assert.Null(_office.MakeTransferFile());
        IEnumerable<BankMovement> movements = namedBy switch
        {
            "each" => file.Transfers.Select(PaidOut),
            "in the text" => file.Transfers.Select(transfer => Out(30, $"rif. {transfer.EndToEndId}", transfer.Refund)),
            "file" => [Out(60, null, "F") with { Batch = file.Id }],
            _ => [Out(60, "disposizione di bonifici", "F")],
        };

        Assert.Equal(0, await _office.Import(movements));

        Assert.All(file.Transfers, transfer => Assert.Equal(0, _office.BalanceOf(transfer.Supply)));
        Assert.Contains("is paid", (await _office.TransferFiles.Withdraw(file.Id, Reason)).Refusal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_bounce_while_the_supply_runs_is_owed_again_once_in_either_order(bool isBounceFirst)
    {
        var transfer = (await OrderRefunds(30)).Transfers[0];
        var bounce = In(30, null, "B", "2026-10-12") with { EndToEndId = transfer.EndToEndId };

        await _office.Import(isBounceFirst ? bounce : PaidOut(transfer));
        await _office.Import(isBounceFirst ? PaidOut(transfer) : bounce);

        var owed = Assert.Single(_office.RefundsOf(transfer.Supply), refund => !refund.Paid);
        Assert.Equal((-30, 0), (_office.BalanceOf(transfer.Supply), _office.Waiting.Count));
        Assert.Equal(30, _office.MakeTransferFile(owed.Id)!.Total);
    }

    [Fact]
    public async Task A_bounce_that_is_undone_is_no_longer_owed()
    {
        var transfer = (await OrderRefunds(30)).Transfers[0];
        await _office.Import(In(30, null, "B") with { EndToEndId = transfer.EndToEndId });

        await _office.Movements.Undo(_office.Records.Get<Refund>(transfer.Refund).Bounce!, number: null, "a mistake");

        Assert.True(Assert.Single(_office.RefundsOf(transfer.Supply), refund => refund.Amount > 0).IsWithBank);
    }

    [Fact]
    public async Task A_withdrawal_frees_the_refunds_and_is_taken_back_only_while_no_other_file_has_them()
    {
        var first = await OrderRefunds(30, 40);
        await _office.TransferFiles.Withdraw(first.Id, Reason);
        Assert.Single((await _office.TransferFiles.Withdraw(first.Id, Reason)).Value!.History);
        var second = _office.MakeTransferFile()!;

        Assert.Contains(second.Id, (await _office.TransferFiles.TakeBack(first.Id, Reason)).Refusal);
        await _office.TransferFiles.Withdraw(second.Id, Reason);
        await _office.TransferFiles.TakeBack(first.Id, Reason);

        Assert.Equal(70, second.Total);
        Assert.Null(_office.MakeTransferFile());
    }

    [Fact]
    public async Task A_refund_whose_money_out_is_unallocated_goes_into_no_second_file()
    {
        var transfer = (await OrderRefunds(30)).Transfers[0];
        await _office.Import(PaidOut(transfer));

        await _office.Movements.Undo(_office.Records.Get<Refund>(transfer.Refund).Movement!, number: null, "a mistake");

        Assert.Null(_office.MakeTransferFile());
    }

    [Fact]
    public async Task When_the_bank_pays_a_withdrawn_file_too_the_office_is_asked_and_the_customer_owes_it()
    {
        var first = await OrderRefunds(30);
        var supply = first.Transfers[0].Supply;
        await _office.TransferFiles.Withdraw(first.Id, Reason);
        var second = _office.MakeTransferFile()!;

        Assert.Equal(1, await _office.Import(PaidOut(first.Transfers[0]), PaidOut(second.Transfers[0])));
        var twice = _office.Waiting[0].Id;
        WantedAllocation[] toSupply = [new(Refund: $"{supply}")];
        await _office.Movements.Allocate(twice, toSupply, "paid twice");
        await _office.Movements.Allocate(twice, toSupply, "paid twice");

        Assert.Equal((30, 40), (_office.BalanceOf(supply), _office.Issue(supply, 10).Due));
    }

    [Fact]
    public async Task A_bare_sum_waits_if_its_file_is_withdrawn()
    {
        var file = await OrderRefunds(30, 40);
        await _office.TransferFiles.Withdraw(file.Id, Reason);

        await _office.Import(Out(70, "disposizione di bonifici", "F"));

        Assert.Contains("is withdrawn", Assert.Single(_office.Waiting).LastMark?.Note);
    }

    [Fact]
    public async Task A_bare_sum_pays_the_file_that_was_made_anew_and_a_second_one_waits()
    {
        var first = await OrderRefunds(30, 40);
        await _office.TransferFiles.Withdraw(first.Id, Reason);
        var second = _office.MakeTransferFile()!;

        await _office.Import(Out(70, "disposizione di bonifici", "F1"), Out(70, "disposizione di bonifici", "F2"));

        Assert.All(second.Transfers, transfer => Assert.Equal(0, _office.BalanceOf(transfer.Supply)));
        Assert.Contains("paid already", Assert.Single(_office.Waiting).LastMark?.Note);
    }

    [Fact]
    public async Task A_bare_sum_pays_what_stands_of_a_file()
    {
        var file = await OrderRefunds(30, 40);
        await _office.TransferFiles.Withdraw(file.Transfers[0].EndToEndId, Reason);

        await _office.Import(Out(file.Transfers[1].Amount, "disposizione di bonifici", "F"));

        Assert.Equal([false, true], file.Transfers.Select(each => _office.Records.Get<Refund>(each.Refund).Paid));
    }

    [Fact]
    public async Task The_file_has_each_transfer_with_its_id_in_every_format()
    {
        var file = await OrderRefunds(30.5m);
        var transfer = file.Transfers[0];

        Assert.All(Enum.GetValues<TransferFormat>(), format =>
        {
            var firm = DebitFileTests.Collection.Creditor;
            var xml = new TransferXml(file with { Format = format }, firm, _office.Today.AtMidnight()).Write();
            var written = XElement.Load(new MemoryStream(xml));
            Assert.Equal(
                $"2026-10-08|{firm.Iban}|TR-20261008-000001-1|30.50|{Example.Iban}"
                    + $"|Rimborso credito POD {transfer.Supply.Pod} rif. TR-20261008-000001-1",
                written.Texts("ReqdExctnDt", "DbtrAcct", "EndToEndId", "InstdAmt", "CdtrAcct", "Ustrd")
            );
        });
    }

    private static BankMovement PaidOut(RefundTransfer transfer) =>
        Out(transfer.Amount, null, $"O {transfer.EndToEndId}") with
        {
            EndToEndId = transfer.EndToEndId,
        };

    private async Task<SupplyId> PayOver(decimal excess)
    {
        var bill = _office.BillCustomer("Cliente di Esempio", 10);
        await _office.Key(bill, 10 + excess);
        return bill.Supply;
    }

    private async Task<TransferFile> OrderRefunds(params decimal[] amounts)
    {
        foreach (var amount in amounts)
        {
            await _office.Refunds.Request(await PayOver(amount), amount: null, Reason);
        }

        return _office.MakeTransferFile()!;
    }
}
