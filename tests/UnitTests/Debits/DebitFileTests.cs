using System.Xml.Linq;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.UnitTests.EInvoices;

namespace Billing.UnitTests.Debits;

/// <summary>The creditor, the debtor and their accounts are made up.</summary>
public class DebitFileTests
{
    private const string Iban = "IT60X0542811101000000123456";

    private static readonly Creditor Creditor = new(
        "Società Luce & Gas",
        "12345678903",
        Iban,
        "IT04ZZZ0000012345678903",
        "ABC12345"
    );
    private static readonly Customer Debtor = ContractRegistry.With(Example.Order).Message.Customer with
    {
        Name = "Niccolò D’Amico <Ș>",
        Iban = "it60 x054 2811 1010 0000 0123 456",
        Mandate = "m/1",
    };
    private static readonly DebitOrder Order = new(
        "2026-000001-1",
        Day("2026-03-03"),
        10.5m,
        "2026-000001",
        new BankParty(Debtor.Name, Iban),
        new DebitMandate(Debtor.Mandate, Day("2025-12-01"))
    );

    internal static DebitCollection Collection { get; } =
        new(
            "M1",
            new LocalDateTime(2026, 2, 20, 9, 0),
            Creditor,
            [
                Order,
                Order with
                {
                    EndToEndId = "b",
                    Day = Day("2026-03-02"),
                    Amount = 1,
                },
                Order with
                {
                    EndToEndId = "c",
                },
            ]
        );

    [Fact]
    public void Each_day_is_a_batch_of_recurring_core_debits() => Assert.All(Enum.GetValues<DebitFormat>(), format =>
        {
            var file = Written(format);
            Assert.Equal(
                "M1-20260302|CORE|RCUR|2026-03-02|b|1.00|M1-20260303|CORE|RCUR|2026-03-03|2026-000001-1|10.50|c|10.50",
                file.Texts("PmtInfId", "LclInstrm", "SeqTp", "ReqdColltnDt", "EndToEndId", "InstdAmt")
            );
            Assert.Equal("2026-02-20T09:00:00|3|22.00", First(file, "GrpHdr").Texts("CreDtTm", "NbOfTxs", "CtrlSum"));
        });

    [Fact]
    public void Names_are_transliterated_and_ids_left_alone() =>
        Assert.All(Enum.GetValues<DebitFormat>(), format =>
            Assert.Equal(
                $"Societa Luce + Gas|{Iban}|m/1|2025-12-01|Niccolo D'Amico S|{Iban}|Bolletta 2026-000001",
                First(Written(format), "PmtInf").Texts("Nm", "IBAN", "MndtId", "DtOfSgntr", "Ustrd")
            )
        );

    [Fact]
    public void CBI_names_the_firm_by_its_CUC_and_the_bank_by_its_ABI()
    {
        var file = Written(DebitFormat.Cbi);
        Assert.Equal(
            ("CBISDDReqLogMsg", "ABC12345CBI|12345678903ADE", "05428|05428"),
            (file.Name.LocalName, First(file, "InitgPty").Texts("Othr"), file.Texts("MmbId"))
        );
    }

    [Fact]
    public void The_envelope_holds_the_same_message()
    {
        var envelope = Written(DebitFormat.CbiEnvelope);

        Assert.Equal(
            ("CBIBdySDDReq", "INC-SDDC-01|1"),
            (envelope.Name.LocalName, envelope.Texts("PhyMsgTpCd", "NbOfLogMsg"))
        );
        Assert.Equal(ListLeaves(Written(DebitFormat.Cbi)), ListLeaves(First(envelope, "CBISDDReqLogMsg")));

        static IEnumerable<string> ListLeaves(XElement message) =>
            message.Descendants().Where(element => !element.HasElements).Select(leaf => $"{leaf.Name} {leaf.Value}");
    }

    [Fact]
    public void An_amendment_a_BIC_and_an_address_are_written_where_an_order_has_them() =>
        Assert.All(Enum.GetValues<DebitFormat>(), format =>
        {
            var debtor = Order.Debtor with { Bic = "AAAASMSM", Address = new("Via Prova, 1", "47890", "Città", "SM") };
            var order = Order with { Debtor = debtor, Mandate = Order.Mandate with { IsAmended = true } };
            var file = DebitFileBuilder.Write(Collection with { Orders = [order] }, format);

            Assert.Equal(
                "true|SMNDA|AAAASMSM|Via Prova, 1|47890|Citta|SM",
                XElement
                    .Load(new MemoryStream(file))
                    .Texts("AmdmntInd", "OrgnlDbtrAcct", "BICFI", "StrtNm", "PstCd", "TwnNm", "Ctry")
            );
            Assert.Empty(Written(format).Texts("AmdmntInd", "BICFI", "PstlAdr"));
        });

    [Fact]
    public void What_a_bank_would_refuse_is_never_written()
    {
        DebitOrder[][] bad =
        [
            [],
            [Order, Order],
            [Order with { Amount = 0 }],
            [Order with { Amount = -1 }],
            [Order with { Amount = 1.001m }],
            [Order with { Day = Day("2026-03-01") }],
            [Order with { EndToEndId = new('1', 36) }],
            [Order with { Debtor = Order.Debtor with { Iban = "" } }],
        ];
        Assert.All(bad, orders =>
            Assert.Throws<ArgumentException>(() =>
                DebitFileBuilder.Write(Collection with { Orders = orders }, DebitFormat.Cbi)
            )
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("M_1")]
    [InlineData("Mandatò")]
    [InlineData("/M1")]
    [InlineData("M//1")]
    public void A_mandates_id_that_SEPA_refuses_is_the_debtors_mistake(string mandate) =>
        Assert.StartsWith(
            "the mandate's id",
            DebitFileBuilder.DebtorMistake(Debtor with { Mandate = mandate }),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_debtor_needs_a_name_and_an_IBAN() =>
        Assert.All(
            [Debtor with { Name = "王" }, Debtor with { Iban = null }, Debtor with { Iban = Iban[..^1] + "7" }],
            debtor => Assert.NotNull(DebitFileBuilder.DebtorMistake(debtor))
        );

    [Fact]
    public void The_creditors_mistakes_are_found_without_a_collection()
    {
        Assert.Empty(DebitFileBuilder.CreditorMistakes(Creditor));
        Assert.Empty(DebitFileBuilder.CreditorMistakes(Creditor with { Cuc = "" }, DebitFormat.Pain008));
        Assert.Single(DebitFileBuilder.CreditorMistakes(Creditor with { Id = Creditor.Id[..^1] + "4" }));
        Assert.Equal(5, DebitFileBuilder.CreditorMistakes(new Creditor("", "", "", "", "")).Count());
    }

    private static XElement Written(DebitFormat format) =>
        XElement.Load(new MemoryStream(DebitFileBuilder.Write(Collection, format)));

    private static XElement First(XElement file, string name) =>
        file.Descendants().First(element => element.Name.LocalName == name);
}
