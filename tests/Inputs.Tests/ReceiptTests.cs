using static Billing.Inputs.Tests.Support.MadeUpBank;

namespace Billing.Inputs.Tests;

public class ReceiptTests
{
    [Theory]
    [InlineData(
        "RicevutaConsegna",
        "<DataOraConsegna>2026-03-03T00:01:00Z</DataOraConsegna>",
        ReceiptKind.Delivered,
        3
    )]
    [InlineData(
        "RicevutaImpossibilitaRecapito",
        "<DataMessaADisposizione>2026-03-04</DataMessaADisposizione>",
        ReceiptKind.NotDelivered,
        4
    )]
    [InlineData("NotificaMancataConsegna", "", ReceiptKind.NotDelivered, 2)]
    [InlineData("RicevutaScarto", Errors, ReceiptKind.Rejected, 2)]
    [InlineData(
        "NotificaScarto",
        "<RiferimentoArchivio><NomeFile>other.zip</NomeFile></RiferimentoArchivio>" + Errors,
        ReceiptKind.Rejected,
        2
    )]
    public void A_signed_receipt_names_its_e_invoice(string root, string rest, ReceiptKind kind, int day)
    {
        var receipt = Read(Receipt(root, rest)).Clean<ReceiptContent>().Receipt;
        Assert.Equal(
            ("IT12345678903_0000A.xml", kind, "111", new LocalDate(2026, 3, day)),
            (receipt.FileName, receipt.Kind, receipt.SdiId, receipt.Day)
        );
        Assert.Equal(kind == ReceiptKind.Rejected ? ["00305 IdCodice non valido", "00404"] : [], receipt.Errors);
    }

    [Theory]
    [InlineData("NotificaEsito")]
    [InlineData("FileMetadati")]
    public void Other_messages_are_refused(string root) =>
        Read(Receipt(root)).Refuses("only the receipts RC, MC and NS");

    [Theory]
    [InlineData("NomeFile>", "Nome>", "NomeFile is missing")]
    [InlineData("</ds:Signature>", "", "the XML breaks here")]
    public void A_damaged_receipt_is_refused_whole(string old, string replacement, string cause) =>
        Read(Receipt("RicevutaConsegna").With(old, replacement)).Refuses(cause);
}
