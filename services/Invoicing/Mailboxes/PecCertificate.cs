using System.Xml;
using System.Xml.Linq;
using Billing.Pricing.Calendar;
using NodaTime.Text;

namespace Billing.Invoicing.Mailboxes;

/// <summary>What a PEC provider certifies of a message, in the file that it attaches.</summary>
internal sealed class PecCertificate(XElement root)
{
    public const string FileName = "daticert.xml";

    private static readonly OffsetDateTimePattern Moment = OffsetDateTimePattern.CreateWithInvariantCulture(
        "dd'/'MM'/'uuuu HH':'mm':'ss o<+HHmm>"
    );

    /// <summary>The error codes that PEC defines. Any other text is not shown.</summary>
    private static readonly string[] Errors = ["no-dest", "no-dominio", "virus", "altro"];

    public string Sender => Heading?.Element("mittente")?.Value.Trim() ?? "";

    /// <summary>The id that the sender gave the message.</summary>
    public string? MessageId => Data?.Element("msgid")?.Value;

    private XElement? Heading => root.Element("intestazione");

    private XElement? Data => root.Element("dati");

    /// <summary>A message to an ordinary address is accepted, and never has a delivery.</summary>
    private bool IsToOrdinaryAddress =>
        Heading?.Elements("destinatari").Any(recipient => recipient.Attribute("tipo")?.Value == "esterno") == true;

    /// <exception cref="XmlException">It is not XML.</exception>
    public static PecCertificate Parse(byte[] content)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore };
        using var reader = XmlReader.Create(new MemoryStream(content), settings);
        return new PecCertificate(XElement.Load(reader));
    }

    /// <summary>The same type warns after 12 hours and gives up after 24, so it is taken as no failure.</summary>
    public MailReading ToReading() =>
        root.Attribute("tipo")?.Value switch
        {
            "accettazione" when IsToOrdinaryAddress => Fail("the address is not a PEC mailbox"),
            "accettazione" => new MailReading(MailKind.PecAcceptance),
            "avvenuta-consegna" => ReadDelivery(),
            "preavviso-errore-consegna" or "presa-in-carico" => new MailReading(MailKind.Progress),
            "non-accettazione" => Fail($"the PEC provider did not accept it ({FindError()})"),
            "errore-consegna" or "rilevazione-virus" => Fail($"PEC could not deliver it ({FindError()})"),
            _ => MailReading.NotUnderstood("it is a PEC receipt of an unknown type"),
        };

    private static MailReading Fail(string problem) => new(MailKind.PecFailure) { Problem = problem };

    private string FindError() => Array.Find(Errors, error => error == root.Attribute("errore")?.Value) ?? Errors[^1];

    private MailReading ReadDelivery()
    {
        var date = Data?.Element("data");
        var day = date?.Element("giorno")?.Value.Trim();
        var time = date?.Element("ora")?.Value.Trim();
        var moment = Moment.Parse($"{day} {time} {date?.Attribute("zona")?.Value}");
        if (!moment.Success || !Rome.BillableDays.Contains(moment.Value.Date))
        {
            return MailReading.NotUnderstood("it is a PEC delivery whose date cannot be read");
        }

        return new MailReading(MailKind.PecDelivery)
        {
            DeliveredOn = moment.Value.InZone(Rome.Zone).Date,
            DeliveredTo = Data?.Element("consegna")?.Value.Trim(),
        };
    }
}
