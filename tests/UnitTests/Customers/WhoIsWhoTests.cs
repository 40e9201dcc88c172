using Billing.Inputs;
using Billing.Supplies.Customers;
using static Billing.UnitTests.Customers.People;

namespace Billing.UnitTests.Customers;

public sealed class WhoIsWhoTests
{
    [Fact]
    public void Supplies_that_share_a_code_have_one_customer_who_gains_the_other_code()
    {
        var office = Signed(Home, Shop, Store, Stranger);

        Assert.Single(office.Holders.Take(3).DistinctBy(holder => holder.Id));
        Assert.NotEqual(office[0].CustomerId, office[3].CustomerId);
        Assert.Equal((Home.TaxCode, Vat), (office.CustomerOf(0).TaxCode, office.CustomerOf(0).VatNumber));
        Assert.Null(office.Holders[0].VatNumber);
    }

    [Theory]
    [InlineData("ESEMPIO  di cliènte", false)]
    [InlineData("Altro Cliente", true)]
    public void The_same_code_under_another_name_is_in_doubt_and_takes_nothing_from_the_customer(
        string name,
        bool doubt
    )
    {
        var office = Signed(Home with { PostalAddress = Box });

        var signing = office.Sign(Home with { Customer = name });

        Assert.Equal(office[0].CustomerId, office[1].CustomerId);
        Assert.Equal((doubt, doubt), (office[1].InDoubt, signing.Warnings.Count == 1));
        Assert.Equal(doubt ? Home.Address : Box.Street, office.Holders[1].Address);
    }

    [Theory]
    [InlineData(false, "Cliente di Esempio")]
    [InlineData(true, "Ditta di Esempio")]
    public void Confirming_a_supply_ends_its_doubt_and_loses_no_code(bool keepName, string name)
    {
        var office = Signed(Home, Shop with { Customer = "Ditta di Esempio" });
        var confirmation = new AssignSupply("a sole trader", office[0].CustomerId, KeepName: keepName);

        office.Assign(1, confirmation);

        Assert.Equal((false, name, Vat), (office[1].InDoubt, office.Holders[1].Name, office[1].VatNumber));
        Assert.False(office.Assign(1, confirmation).HasEvents);
    }

    [Fact]
    public void A_supply_in_doubt_can_become_a_customer_of_its_own_once()
    {
        var office = Signed(Home, Home with { Customer = "Altro Cliente" });
        var split = new AssignSupply("another office", NewCustomer: true);

        office.Assign(1, split);

        Assert.Equal("Altro Cliente", office.CustomerOf(1).Details.Name);
        Assert.False(office[1].InDoubt);
        Assert.False(office.Assign(1, split).HasEvents);
    }

    [Fact]
    public void A_supply_put_under_the_wrong_customer_comes_back_as_it_was()
    {
        var office = Signed(Home, Stranger with { PostalAddress = Box, Pec = "altro@pec.example.com" });
        var before = office.Holders;

        office.Assign(0, new AssignSupply("a slip", before[1].Id));
        Assert.Equal((Stranger.Customer, Box), (office.Holders[0].Name, office.Holders[0].MailAddress()));
        office.Assign(0, new AssignSupply("put right", before[0].Id));

        Assert.Equal(before, office.Holders);
    }

    [Fact]
    public void A_merged_id_leads_to_the_survivor_and_undoing_the_merge_restores_every_supply()
    {
        var office = Signed(Home, Shop, Stranger with { LegalAddress = Seat });
        var before = office.Holders;
        var duplicate = office[0].CustomerId;
        var survivor = office[2].CustomerId;

        office.Merge(duplicate, survivor);

        Assert.Equal(survivor, office.Resolve(duplicate)?.Id);
        Assert.All(office.Holders, holder => Assert.Equal((survivor, OtherTaxCode), (holder.Id, holder.TaxCode)));
        Assert.Equal((Vat, Shop.Email), (office.Holders[1].VatNumber, office.Holders[1].Email));
        Assert.Equal(CustomerDecision.Nothing, office.Merge(duplicate, survivor));
        Assert.Equal(["into must be another customer"], office.Merge(survivor, duplicate).Causes);
        Assert.True(office.Unmerge(survivor).IsRefused);

        office.Unmerge(duplicate);

        Assert.Equal(before, office.Holders);
        Assert.False(office.Unmerge(duplicate).HasEvents);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    public void Two_merges_in_a_row_can_be_undone_in_either_order(int first, int second)
    {
        var office = Signed(Home, Store, Stranger);
        var before = office.Holders;
        string[] ids = [office[0].CustomerId, office[1].CustomerId, office[2].CustomerId];
        office.Merge(ids[0], ids[1]);
        office.Merge(ids[1], ids[2]);
        Assert.Equal(ids[2], office.Resolve(ids[0])?.Id);

        office.Unmerge(ids[first]);
        office.Unmerge(ids[second]);

        Assert.Equal(before, office.Holders);
    }

    [Fact]
    public void The_migration_groups_by_either_code_and_changes_nothing_that_a_document_shows()
    {
        SupplyOrder[] orders = [Home, Store, Stranger, Shop, Home with { Customer = "Erede di Esempio" }];
        var office = new CustomerOffice();

        office.Migrate(orders);

        Assert.Equal(
            orders.Select(order => (order.Customer, order.TaxCode, order.VatNumber, order.Address, order.Email)),
            office.Holders.Select(holder =>
                (holder.Name, holder.TaxCode, holder.VatNumber, holder.Address, holder.Email)
            )
        );
        Assert.Equal(
            [true, true, false, true, true],
            office.Holders.Select(holder => holder.Id == office[0].CustomerId)
        );
        Assert.Equal(
            [false, false, false, false, true],
            Enumerable.Range(0, 5).Select(supply => office[supply].InDoubt)
        );

        // Only what invoicing could not work out by itself gets a new revision.
        Assert.Equal([1, 2, 1, 1, 2], Enumerable.Range(0, 5).Select(supply => office[supply].Revision));
    }

    [Fact]
    public void Codes_are_taken_with_spaces_and_in_small_letters()
    {
        var typed = Shop with
        {
            TaxCode = " tst aab 50a01 h501e",
            VatNumber = "it 980 0001 1001",
            Province = "f c",
            Iban = "it56 b999 9999\u00a09990 0000 0000 001",
            LegalAddress = Seat with { Province = "mi " },
        };

        Assert.Equal(Shop with { Iban = Example.Iban, LegalAddress = Seat }, SupplyOrders.Normalise(typed));
    }
}
