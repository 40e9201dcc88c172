using System.Text;
using Billing.Inputs;
using Billing.Invoicing.Mailboxes;
using static Billing.UnitTests.Support.MadeUpMail;

namespace Billing.UnitTests.Dunning;

public sealed class MailReaderTests
{
    private const string Sent = "2026-000000001-formal-notice.pdf";
    private const string SentId = $"{Sent}@example.com";

    private static readonly byte[] SdiDelivery = Encoding.UTF8.GetBytes(
        """
        <ns:RicevutaConsegna xmlns:ns="http://ivaservizi.agenziaentrate.gov.it/docs/xsd/fattura/messaggi/v1.0" versione="1.0">
        <IdentificativoSdI>1</IdentificativoSdI><NomeFile>IT99990081004_00001.xml</NomeFile>
        <DataOraRicezione>2026-11-16T08:00:00+01:00</DataOraRicezione><MessageId>1</MessageId></ns:RicevutaConsegna>
        """
    );

    [Theory]
    [InlineData("accettazione", "pec-acceptance", null)]
    [InlineData("avvenuta-consegna", "pec-delivery", null)]
    [InlineData("preavviso-errore-consegna", "progress", null)]
    [InlineData("errore-consegna", "pec-failure", "PEC could not deliver it (no-dest)")]
    [InlineData("non-accettazione", "pec-failure", "the PEC provider did not accept it (altro)")]
    [InlineData("altro", "unknown", "it is a PEC receipt of an unknown type")]
    public void A_PEC_receipt_says_what_became_of_which_file(string type, string kind, string? problem)
    {
        var reading = Read(PecReceipt(type, SentId), MailboxKind.Pec);

        Assert.Equal((kind, Sent, problem), (reading.Kind.Word(), reading.Answers, reading.Problem));
    }

    [Theory]
    [InlineData("16/11/2026 23:30:00 +0100", "2026-11-16")]
    [InlineData("16/11/2026 23:30:00 +0000", "2026-11-17")]
    [InlineData("31/11/2026 10:00:00 +0100", null)]
    public void A_delivery_is_of_its_day_in_Italy(string moment, string? day)
    {
        var reading = Read(PecReceipt("avvenuta-consegna", SentId, moment), MailboxKind.Pec);

        Assert.Equal((day, day is null), (reading.DeliveredOn?.Iso(), reading.Problem is not null));
    }

    [Fact]
    public void A_message_that_is_accepted_for_an_ordinary_address_has_failed() =>
        Assert.Equal(
            MailKind.PecFailure,
            Read(PecReceipt("accettazione", SentId, recipient: "cliente@example.com"), MailboxKind.Pec).Kind
        );

    [Fact]
    public void A_receipt_counts_only_as_the_provider_put_it_in_the_PEC_mailbox()
    {
        var delivery = PecReceipt("avvenuta-consegna", SentId);

        Assert.Equal(MailKind.Unknown, Read(delivery, MailboxKind.Mail).Kind);
        Assert.Equal(MailKind.Unknown, Read(PecEnvelope(Recipient, delivery), MailboxKind.Pec).Kind);
    }

    [Theory]
    [InlineData("sdi01@pec.fatturapa.it", "IT99990081004_00001.xml")]
    [InlineData(Recipient, null)]
    public void An_SdI_receipt_counts_only_from_SdI(string sender, string? answers)
    {
        var reading = Read(PecEnvelope(sender, WithFile("receipt.xml", SdiDelivery)), MailboxKind.Pec);

        Assert.Equal((answers, answers is null), (reading.Receipt?.FileName, reading.Problem is not null));
    }

    [Theory]
    [InlineData("failed", "message/rfc822", "the e-mail bounced (5.1.1)")]
    [InlineData("Failed", "text/rfc822-headers", "the e-mail bounced (5.1.1)")]
    [InlineData("delayed", "message/rfc822", null)]
    public void A_bounce_names_its_file_and_a_delay_is_none(string action, string returned, string? problem)
    {
        var reading = Read(Bounce(SentId, action, returned), MailboxKind.Mail);

        Assert.Equal((Sent, problem), (reading.Answers, reading.Problem));
    }

    [Fact]
    public void A_message_that_is_cut_short_anywhere_is_read_or_goes_to_the_office()
    {
        var whole = PecReceipt("avvenuta-consegna", SentId);

        Assert.All(Enumerable.Range(0, whole.Length / 10), tens =>
        {
            var reading = Read(whole[..(tens * 10)], MailboxKind.Pec);
            Assert.True(reading.Problem is not null || reading.DeliveredOn == Day("2026-11-16"));
        });
    }

    private static MailReading Read(string message, MailboxKind mailbox)
    {
        var options = new ReadOptions(SupplierVat: null, Day("2026-11-17").AtMidnight(), new SiiCodes());
        return new MailReader(options, sdiAddress: null).Read(ToBytes(message), mailbox);
    }
}
