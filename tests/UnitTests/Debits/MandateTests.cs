using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.SepaMandates;
using Billing.Invoicing.Receivables.Upgrading;
using static Billing.UnitTests.Support.BankSays;

namespace Billing.UnitTests.Debits;

/// <summary>The accounts are made up.</summary>
public sealed class MandateTests : IDisposable
{
    private const string NewIban = "IT60E9999999999000000007905";

    private readonly MoneyOffice _office = new();
    private readonly SupplyId _supply;

    public MandateTests() => _supply = _office.AddSupply(payment: Payment.DirectDebit);

    private SupplyMandates Shown => SupplyMandates.From(_office.AccountOf(_supply));

    public void Dispose() => _office.AssertSound();

    [Fact]
    public async Task A_new_IBAN_is_an_amendment_until_a_debit_from_it_is_collected()
    {
        var first = Debit(_supply);
        _office.MoveTo("2026-10-20");
        _office.ChangeBankDetails(_supply, NewIban);

        var rejected = Debit(_supply);
        await _office.Import(Collected(first.EndToEndId, 10), Rejected(rejected.EndToEndId));
        var collected = Debit(_supply);
        await _office.Import(Collected(collected.EndToEndId, 10, "2026-11-03"));
        Debit(_supply);

        Assert.Equal([false, true, true, false], _office.Orders.Select(order => order.Mandate.IsAmended));
        Assert.Equal(first.Mandate with { IsAmended = true }, collected.Mandate);
        Assert.Equal(NewIban, collected.Debtor.Iban);
    }

    [Fact]
    public void An_IBAN_that_no_bank_has_seen_is_not_amended_and_a_change_taken_back_restores_the_details()
    {
        _office.ChangeBankDetails(_supply, NewIban);
        _office.ActOnMandate(_supply, mandate => mandate.Correct(new("the form", Holder: "Altro Esempio")));
        var first = Debit(_supply);

        _office.ChangeBankDetails(_supply, Example.Iban);
        _office.ChangeBankDetails(_supply, NewIban);

        Assert.Equal(("Altro Esempio", false), (first.Debtor.Name, first.Mandate.IsAmended));
        Assert.Equal((first.Debtor, first.Mandate), (Debit(_supply).Debtor, _office.Orders[^1].Mandate));
    }

    [Fact]
    public void A_new_reference_is_a_new_mandate_signed_on_the_day_that_it_is_entered()
    {
        Debit(_supply);
        _office.MoveTo("2026-10-20");

        _office.ChangeBankDetails(_supply, NewIban, "MANDATO-20261020");

        Assert.Equal(new DebitMandate("MANDATO-20261020", Day("2026-10-20")), Debit(_supply).Mandate);
        Assert.Equal([MandateState.Replaced, MandateState.Active], Shown.Mandates.Select(mandate => mandate.State));
    }

    [Theory]
    [InlineData("IT999E70000031", false)]
    [InlineData("M-1", true)]
    public void Two_customers_never_share_an_id(string reference, bool isListed)
    {
        var first = _office.AddSupply("Primo Esempio", Payment.DirectDebit);
        _office.ChangeBankDetails(first, mandate: reference);

        _office.ChangeBankDetails(_supply, mandate: reference);

        Assert.Equal((reference, $"{_supply}-2"), (Debit(first).Mandate.Id, Debit(_supply).Mandate.Id));
        Assert.Equal(isListed, Shown.Problem is not null);
    }

    [Fact]
    public void A_customer_who_moves_keeps_the_mandate_and_its_day()
    {
        var old = Debit(_supply).Mandate;
        _office.MoveTo("2026-10-20");
        var next = _office.AddSupply(payment: Payment.DirectDebit);

        _office.ChangeBankDetails(next, mandate: old.Id);

        Assert.Equal(old, Debit(next).Mandate);
    }

    [Theory]
    [InlineData("SM60B9999999999000000007902")]
    [InlineData("CH8899999000000007903")]
    public void An_account_outside_the_EEA_carries_the_address_and_is_listed_until_it_has_a_BIC(string iban)
    {
        Assert.Null(Debit(_supply).Debtor.Address);
        _office.ChangeBankDetails(_supply, iban);
        Assert.Equal("IT", Debit(_supply).Debtor.Address?.Country);
        Assert.Contains("without a BIC", Shown.Problem);

        var address = new HolderAddress("Via Esempio 1", "1000", "Esempio", "ch");
        _office.ActOnMandate(_supply, mandate => mandate.Correct(new("the form", Bic: "aaaa chzz", Address: address)));

        var debtor = Debit(_supply).Debtor;
        Assert.Equal(("AAAACHZZ", "CH", null), (debtor.Bic, debtor.Address?.Country, Shown.Problem));
    }

    [Fact]
    public void An_account_outside_SEPA_is_billed_by_transfer_and_listed()
    {
        _office.ChangeBankDetails(_supply, "TR029999900000000000007904");

        Assert.False(_office[_office.Issue(_supply, 10)].ByDebit);
        Assert.Equal(Payment.Transfer, _office.AccountOf(_supply).PaysBy(_office.Today));
        Assert.Equal("the customer's account is outside SEPA", Shown.Problem);

        _office.Issue(_supply, 10, kind: BillKind.Closing);
        Assert.Null(Shown.Problem);
    }

    [Fact]
    public async Task A_stopped_mandate_is_listed_and_can_be_resumed_stopped_and_replaced()
    {
        await _office.Import(Rejected(Debit(_supply).EndToEndId, reason: "MD01"));
        Assert.Contains("MD01", Shown.Problem);

        _office.ActOnMandate(_supply, mandate => mandate.Resume("the bank erred") ?? mandate.Resume("again"));
        Assert.True(_office[_office.Issue(_supply, 10)].ByDebit);

        _office.ActOnMandate(_supply, mandate => mandate.Stop("revoked") ?? mandate.Stop("again"));
        Assert.Empty(_office.MakeDebitFiles());
        Assert.Equal(
            ["Opened ", "Stopped ", "Resumed the bank erred", "Stopped revoked"],
            Shown.Mandates[0].History.Select(entry => $"{entry.Change} {entry.Reason}")
        );

        _office.ChangeBankDetails(_supply, mandate: "M-2");
        Assert.Equal(("M-2", null), (Debit(_supply).Mandate.Id, Shown.Problem));
    }

    [Fact]
    public void Details_that_a_bank_would_refuse_change_nothing()
    {
        CorrectMandate[] wrong =
        [
            new(""),
            new("x", Signed: _office.Today.PlusDays(1)),
            new("x", Bic: "AAAA"),
            new("x", Holder: "王"),
            new("x", Address: new("Via Esempio 1", "1000", "", "CH")),
            new("x", Address: new("Via Esempio 1", "1000", "Esempio", "Svizzera")),
        ];

        Assert.All(wrong, request =>
            Assert.NotNull(_office.ActOnMandate(_supply, mandate => mandate.Correct(request)))
        );
        Assert.Single(Shown.Mandates[0].History);
    }

    [Fact]
    public void On_upgrading_a_debited_mandate_keeps_its_id_and_a_change_since_is_an_amendment()
    {
        var stored = _office.AccountOf(_supply) with { Mandates = [] };
        var debited = stored.RequiredCustomer with { Mandate = $"{_supply.Pod}" };
        var holder = new TrackedAccount(stored with { Customer = debited with { Iban = NewIban } }, []);
        var successor = new TrackedAccount(stored with { Id = "next", Customer = debited with { Id = "other" } }, []);
        var register = new MandateRegister([]);

        SupplyRecorded[] history = [new(stored.RequiredSupply, debited)];
        EarlierMandates.KeepDebited(holder, Account.FingerprintMandate(debited), history, register);
        EarlierMandates.Follow(successor, register);
        EarlierMandates.Follow(holder, register);

        var kept = Assert.Single(holder.Account.Mandates);
        Assert.Equal((debited.Mandate, stored.RequiredSupply.FirstDay, true), (kept.Id, kept.Signed, kept.IsAmended));
        Assert.Equal("next", successor.Account.CurrentMandate?.Id);
    }

    private DebitOrder Debit(SupplyId supply)
    {
        var bill = _office.Issue(supply, 10);
        _office.MakeDebitFiles();
        return _office.Orders.Single(order => order.Bill == bill.Number);
    }
}
