using Billing.Supplies.Customers;
using Billing.Supplies.SupplyContracts;
using static Billing.UnitTests.Customers.People;

namespace Billing.UnitTests.Customers;

public sealed class CustomerChangeTests
{
    [Fact]
    public void A_code_is_corrected_with_a_reason_on_every_supply_that_had_it_and_can_be_corrected_back()
    {
        var office = Signed(Home, Shop, Store);
        var before = office.Holders;
        var correction = new CustomerChange(TaxCode: "prv tst 70a01 x900n", Reason: "mistyped");

        Assert.StartsWith(
            "reason is needed",
            Assert.Single(office.Change(0, correction with { Reason = null }).Causes)
        );
        office.Change(0, correction);

        Assert.Equal([OtherTaxCode, OtherTaxCode, null], office.Holders.Select(holder => holder.TaxCode));
        Assert.Equal((before[0].Id, OtherTaxCode), (office.CustomerOf(0).Id, office.CustomerOf(0).TaxCode));
        Assert.False(office.Change(1, correction).HasEvents);

        office.Revise(0, new ReviseCustomer { TaxCode = Home.TaxCode, Reason = "it was right" });

        Assert.Equal(before, office.Holders);
    }

    [Fact]
    public void A_vat_number_is_corrected_only_where_it_stood_and_no_supply_is_left_without_a_code()
    {
        var office = Signed(Home, Shop, Store);

        office.Change(1, new CustomerChange(VatNumber: "IT 98000031009", Reason: "mistyped"));
        Assert.Equal([null, "98000031009", "98000031009"], office.Holders.Select(holder => holder.VatNumber));

        office.Change(1, new CustomerChange(VatNumber: "", Reason: "it has none"));
        Assert.All(office.Holders, holder => Assert.Equal((Home.TaxCode, null), (holder.TaxCode, holder.VatNumber)));
    }

    [Theory]
    [InlineData("TSTAAB50A01H501A", "tax_code is not a tax code, or its check character is wrong")]
    [InlineData("", "tax_code or vat_number is needed")]
    public void A_correction_must_leave_a_valid_code(string taxCode, string cause)
    {
        var office = Signed(Home);

        Assert.Equal([cause], office.Change(0, new CustomerChange(TaxCode: taxCode, Reason: "a slip")).Causes);
        Assert.Equal([cause], office.Revise(0, new ReviseCustomer { TaxCode = taxCode, Reason = "a slip" }).Causes);
    }

    [Fact]
    public void Correcting_a_supply_that_was_given_a_strangers_code_leaves_the_stranger_alone()
    {
        var office = Signed(Stranger, Home, Home with { TaxCode = OtherTaxCode });

        office.Change(2, new CustomerChange(TaxCode: Home.TaxCode, Reason: "another's code"));

        Assert.Equal((office[1].CustomerId, false), (office[2].CustomerId, office[2].InDoubt));
        Assert.Equal((OtherTaxCode, OtherTaxCode), (office[0].TaxCode, office.CustomerOf(0).TaxCode));
    }

    [Fact]
    public void A_correction_to_another_customers_code_is_a_warning_until_it_is_settled()
    {
        var office = Signed(Home, Stranger);

        var correction = office.Revise(0, new ReviseCustomer { TaxCode = OtherTaxCode, Reason = "mistyped" });

        Assert.Contains(Stranger.Customer, Assert.Single(correction.Warnings));
        Assert.Single(office.DuplicatesOf(0));
        office.KeepApart(1, from: office[0].CustomerId);
        Assert.Empty(office.DuplicatesOf(0));
    }

    [Fact]
    public void A_name_sent_to_each_supply_in_turn_becomes_the_customers()
    {
        var office = Signed(Home, Shop);
        var rename = new CustomerChange(Name: "Nome Nuovo");

        office.Change(0, rename);
        Assert.Equal((true, Home.Customer), (office[0].InDoubt, office.Holders[1].Name));
        office.Change(1, rename);

        Assert.Equal("Nome Nuovo", office.CustomerOf(0).Details.Name);
        Assert.False(office[0].InDoubt || office[1].InDoubt);
    }

    [Fact]
    public void A_customers_new_email_reaches_the_supplies_that_have_none_of_their_own()
    {
        var office = Signed(Home with { Delivery = Delivery.Email }, Shop);

        office.Revise(0, new ReviseCustomer { Email = "nuova@example.com" });

        Assert.Equal(["nuova@example.com", Shop.Email], office.Holders.Select(holder => holder.Email));
        Assert.Equal(
            ["email is needed for delivery by email"],
            office.Revise(0, new ReviseCustomer { Email = "" }).Causes
        );
    }

    [Fact]
    public void Mail_goes_to_the_forwarding_address_or_else_the_postal_or_else_the_legal()
    {
        var office = Signed(Home);
        var point = office[0].PointAddress;
        var forwarded = Box with { Street = "Via Nuova 6" };
        Assert.Equal((point, point, point), Addresses());

        office.Revise(0, new ReviseCustomer { LegalAddress = Seat });
        Assert.Equal((point, Seat, Seat), Addresses());

        office.Revise(0, new ReviseCustomer { PostalAddress = Box });
        office.Amend(0, contract => AddressRules.Forward(contract, forwarded, "moved"));
        Assert.Equal((point, Seat, forwarded), Addresses());

        office.Amend(0, contract => AddressRules.Forward(contract, address: null, "came back"));
        Assert.Equal((point, Seat, Box), Addresses());

        (StreetAddress Point, StreetAddress Legal, StreetAddress Mail) Addresses() =>
            (office.Holders[0].PointAddress(), office.Holders[0].InvoiceAddress(), office.Holders[0].MailAddress());
    }

    [Fact]
    public void A_holders_new_address_is_where_mail_goes_and_moves_the_meter_only_if_there_is_one_address()
    {
        var office = Signed(Home, Stranger with { PostalAddress = Box });

        office.Change(0, new CustomerChange(Address: "Via Nuova 6"));
        office.Change(1, new CustomerChange(Address: "Via Nuova 6"));

        Assert.Equal(["Via Nuova 6", "Via Nuova 6"], office.Holders.Select(holder => holder.Address));
        Assert.Equal(["Via Nuova 6", Home.Address], office.Holders.Select(holder => holder.PointAddress().Street));
    }

    [Fact]
    public void A_supplys_address_and_comune_code_are_corrected_without_moving_its_mail()
    {
        var office = Signed(Home with { PostalAddress = Box });
        var correction = new CorrectAddress("mistyped", City: "Roma", Province: "rm", ComuneCode: "h 501");

        Assert.Single(
            office.Amend(0, contract => AddressRules.Correct(contract, correction with { ComuneCode = "501" }))
        );
        office.Amend(0, contract => AddressRules.Correct(contract, correction));

        var holder = office.Holders[0];
        Assert.Equal(("RM", "H501", Box), (holder.PointAddress().Province, holder.ComuneCode, holder.MailAddress()));
        Assert.False(AddressRules.Correct(office[0], correction).HasEvents);
    }
}
