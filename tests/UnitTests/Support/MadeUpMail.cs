using System.Text;

namespace Billing.UnitTests.Support;

/// <summary>Made-up messages, laid out as RFC 6109 has PEC's and RFC 3464 a bounce. They have no true signature.</summary>
internal static class MadeUpMail
{
    public const string Recipient = "cliente@pec.example.com";

    /// <param name="moment">As PEC writes it: the day, the time and the zone.</param>
    public static string PecReceipt(
        string type,
        string messageId,
        string moment = "16/11/2026 10:15:00 +0100",
        string recipient = Recipient
    ) =>
        Certified(
            $"X-Ricevuta: {type}\nX-Riferimento-Message-ID: <{messageId}>",
            Certificate(type, "azienda@pec.example.com", recipient, messageId, moment.Split(' ')),
            original: Plain("the message that was sent")
        );

    /// <summary>Somebody's certified message, in the envelope in which a provider delivers it.</summary>
    public static string PecEnvelope(string sender, string original) =>
        Certified(
            "X-Trasporto: posta-certificata",
            Certificate(
                "posta-certificata",
                sender,
                "azienda@pec.example.com",
                "1@example.com",
                ["16/11/2026", "10:15:00", "+0100"]
            ),
            original
        );

    public static string WithFile(string name, byte[] content) =>
        $"""
            From: mittente@example.com
            Subject: made up
            Content-Type: multipart/mixed; boundary=files

            --files
            {Attachment(name, content)}
            --files--
            """;

    public static string Plain(string subject) => $"From: mittente@example.com\nSubject: {subject}\n\nMade up.\n";

    /// <param name="returned">The type of the part that has the message which failed, or only its headers.</param>
    public static string Bounce(string messageId, string action = "failed", string returned = "message/rfc822") =>
        $"""
            From: MAILER-DAEMON@example.com
            Subject: Undelivered Mail Returned to Sender
            Content-Type: multipart/report; report-type=delivery-status; boundary=report

            --report
            Content-Type: text/plain

            Made up.
            --report
            Content-Type: message/delivery-status

            Reporting-MTA: dns; mail.example.com

            Final-Recipient: rfc822; cliente@example.com
            Action: {action}
            Status: 5.1.1 (cliente@example.com is unknown)

            --report
            Content-Type: {returned}

            From: bollette@example.com
            Message-Id: <{messageId}>

            --report--
            """;

    public static byte[] ToBytes(string message) => Encoding.UTF8.GetBytes(message.ReplaceLineEndings("\r\n"));

    private static string Certified(string headers, string certificate, string original) =>
        $"""
            From: posta-certificata@pec.example.com
            Subject: made up
            {headers}
            Content-Type: multipart/signed; protocol="application/pkcs7-signature"; micalg=sha-256; boundary=signed

            --signed
            Content-Type: multipart/mixed; boundary=certified

            --certified
            {Attachment("daticert.xml", Encoding.UTF8.GetBytes(certificate))}
            --certified
            Content-Type: message/rfc822; name="postacert.eml"

            {original}
            --certified--
            --signed
            Content-Type: application/pkcs7-signature; name="smime.p7s"
            Content-Transfer-Encoding: base64

            AAAA
            --signed--
            """;

    private static string Certificate(
        string type,
        string sender,
        string recipient,
        string messageId,
        string[] moment
    ) =>
        $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <postacert tipo="{type}" errore="{(type == "errore-consegna" ? "no-dest" : "nessuno")}">
              <intestazione>
                <mittente>{sender}</mittente>
                <destinatari tipo="{(
                recipient.Contains("@pec.") ? "certificato" : "esterno"
            )}">{recipient}</destinatari>
                <risposte>{sender}</risposte>
                <oggetto>made up</oggetto>
              </intestazione>
              <dati>
                <gestore-emittente>Made up</gestore-emittente>
                <data zona="{moment[2]}"><giorno>{moment[0]}</giorno><ora>{moment[1]}</ora></data>
                <identificativo>made-up@pec.example.com</identificativo>
                <msgid>&lt;{messageId}&gt;</msgid>
                <consegna>{recipient}</consegna>
              </dati>
            </postacert>
            """;

    private static string Attachment(string name, byte[] content) =>
        $"""
            Content-Type: application/xml; name="{name}"
            Content-Transfer-Encoding: base64

            {Convert.ToBase64String(content, Base64FormattingOptions.InsertLineBreaks)}
            """;
}
