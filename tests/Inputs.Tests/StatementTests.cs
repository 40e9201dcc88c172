using static Billing.Inputs.Tests.Support.MadeUpBank;

namespace Billing.Inputs.Tests;

public class StatementTests
{
    [Fact]
    public void A_transfer_has_its_payer_and_what_they_wrote() =>
        Assert.Equal(
            new BankMovement("", MovementKind.Credit, new LocalDate(2026, 3, 2), 33)
            {
                Remittance = "Bolletta 2026-000001",
                PayerName = "Cliente di Esempio",
                PayerIban = "IT60X0542811101000000123456",
            },
            Assert.Single(Movements(Camt053(Transfer))) with
            {
                Key = "",
                Booking = null,
            }
        );

    [Fact]
    public void A_booking_has_the_references_of_both_levels_and_a_part_knows_its_entrys_amount()
    {
        var movements = Movements(Camt053(Transfer.With("<Refs>", "<Refs><AcctSvcrRef>T9</AcctSvcrRef>"), Collected));

        Assert.Equal(("T9", "R1"), (movements[0].Booking!.Reference, movements[0].Booking!.EntryReference));
        Assert.Equal([null, 30m, 30m], movements.Select(movement => movement.Booking!.EntryAmount));
    }

    [Fact]
    public void Both_messages_in_both_versions_give_the_same_movements_and_keys()
    {
        var (statement, notification) = (Camt053(Transfer, Collected, Unpaid), Camt054(Transfer, Collected, Unpaid));
        Assert.Equal(4, Movements(statement).DistinctBy(movement => movement.Key).Count());
        Assert.All([notification, Version2(statement), Version2(notification)], file =>
            Assert.Equal(Movements(statement), Movements(file))
        );
    }

    [Fact]
    public void An_entry_has_the_same_key_with_and_without_its_details() =>
        Assert.Equal(
            Movements(Camt053(Entry("33")))[0].Key,
            Movements(Camt054(Collected, Transfer.With("<Refs>", "<Refs><AcctSvcrRef>T9</AcctSvcrRef>")))[^1].Key
        );

    [Theory]
    [InlineData("R1", "R2")]
    [InlineData("R1", "R1")]
    [InlineData("NONREF", "")]
    public void Two_equal_transfers_on_one_day_have_two_keys(string first, string second)
    {
        string[] entries = [Transfer.With("R1", first), Transfer.With("R1", second)];
        var keys = Movements(Camt053(entries)).ConvertAll(movement => movement.Key);
        Assert.NotEqual(keys[0], keys[1]);
        Assert.Equal(keys, Movements(Camt054([Collected, .. entries])).Skip(2).Select(movement => movement.Key));
    }

    [Fact]
    public void A_batch_is_its_transactions_or_else_one_movement_that_names_it() =>
        Assert.Equal(
            [("E1", null, 10), ("E2", null, 20), (null, "M1-20260302", 30)],
            Movements(Camt053(Collected, Entry("30", Batch(2))))
                .Select(movement => (movement.EndToEndId, movement.Batch, movement.Amount))
        );

    [Fact]
    public void A_batch_may_be_longer_than_any_one_element_may() =>
        Assert.Equal(
            5000,
            Movements(
                Camt054(
                    Entry(
                        "5000",
                        string.Concat(Enumerable.Range(0, 5000).Select(n => Detail($"E{n}", Amount("1") + Payer)))
                    )
                )
            ).Count
        );

    [Theory]
    [InlineData("12.50", IncludedFee)]
    [InlineData(
        "12.50",
        "<AmtDtls><InstdAmt><Amt Ccy=\"EUR\">10</Amt></InstdAmt></AmtDtls><Chrgs><Amt Ccy=\"EUR\">2.5</Amt></Chrgs>"
    )]
    [InlineData(
        "12.50",
        "<Amt Ccy=\"EUR\">10</Amt><Chrgs><TtlChrgsAndTaxAmt Ccy=\"EUR\">2.5</TtlChrgsAndTaxAmt></Chrgs>"
    )]
    [InlineData("10.00", "<Chrgs><Rcrd><Amt Ccy=\"EUR\">2.5</Amt><ChrgInclInd>false</ChrgInclInd></Rcrd></Chrgs>")]
    public void A_returns_fee_is_apart_from_its_amount(string booked, string charges) =>
        Assert.Equal(
            new BankMovement("return/E1", MovementKind.Return, new LocalDate(2026, 3, 2), 10)
            {
                EndToEndId = "E1",
                Reason = "AM04",
                Fee = 2.5m,
            },
            Assert.Single(Movements(Camt054(Entry(booked, Detail("E1", charges + Returned), "DBIT")))) with
            {
                Booking = null,
            }
        );

    [Fact]
    public void Returns_in_a_batch_have_their_own_amounts_although_their_fees_are_booked_with_them() =>
        Assert.Equal(
            [10m, 20m],
            Movements(
                    Camt054(
                        Entry(
                            "35",
                            Detail("E1", Amount("10") + IncludedFee + Returned)
                                + Detail("E2", Amount("20") + IncludedFee + Returned),
                            "DBIT"
                        )
                    )
                )
                .Select(movement => movement.Amount)
        );

    [Theory]
    [InlineData("DBIT", "", MovementKind.Debit)]
    [InlineData("DBIT", "<RvslInd>true</RvslInd>", MovementKind.Return)]
    [InlineData(
        "DBIT",
        "<BkTxCd><Domn><Fmly><Cd>IDDT</Cd><SubFmlyCd>UPDD</SubFmlyCd></Fmly></Domn></BkTxCd>",
        MovementKind.Return
    )]
    [InlineData("CRDT", "<RvslInd>true</RvslInd>", MovementKind.Credit)]
    public void Only_money_out_that_undoes_something_is_a_return(string direction, string mark, MovementKind kind) =>
        Assert.Equal(
            kind,
            Assert
                .Single(Movements(Camt053(Entry("10", Detail("E1", ""), direction).With("<Sts>", mark + "<Sts>"))))
                .Kind
        );

    [Theory]
    [InlineData("BOOK", "PDNG", "not booked")]
    [InlineData("EUR", "CHF", "not in EUR")]
    public void What_is_left_out_is_noted(string old, string replacement, string why)
    {
        var result = Read(Camt053(Collected.With(old, replacement), Transfer));
        Assert.Equal(33, result.Clean<BankContent>().Movements.Only().Amount);
        Assert.Equal([$"entries that are {why} were left out: 1, the first on line 2"], result.Notes);
    }

    [Theory]
    [InlineData("30.00", "30,00", 2, "is not a number", 1)]
    [InlineData("30.00", "30.001", 2, "whole cents", 1)]
    [InlineData("30.00", "31.00", 2, "its transactions come to 30.00", 1)]
    [InlineData("2026-03-02", "2026-02-30", 2, "is not a date", 1)]
    [InlineData("CRDT", "BOTH", 2, "is not one of", 1)]
    [InlineData("<Sts><Cd>BOOK</Cd></Sts>", "", 2, "Sts is missing", 1)]
    [InlineData("\"EUR\">20", "\"USD\">20", 4, "no amount in EUR", 1)]
    [InlineData(">20<", ">-20<", 4, "is not between", 2)]
    public void A_bad_entry_is_set_aside_and_the_rest_go_on(
        string old,
        string replacement,
        int line,
        string cause,
        int keeps
    ) => Read(Camt053(Collected.With(old, replacement), Transfer)).SetsAside(line, cause, keeps);

    [Fact]
    public void A_file_that_breaks_off_keeps_only_its_whole_entries() =>
        Read(Camt053(Transfer, Collected).Split("E2")[0]).SetsAside(6, "the XML breaks here", keeps: 1);

    [Fact]
    public void A_DTD_is_refused() =>
        Read("<!DOCTYPE Document []>" + Camt053(Transfer)).SetsAside(1, "a DTD is not allowed");

    [Fact]
    public void The_summary_lists_the_movements() =>
        Assert.Equal("return/E1", (string?)Describe(Utf8(Camt054(Unpaid)))["movements"]![0]!["key"]);
}
