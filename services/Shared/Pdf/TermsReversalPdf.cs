using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.Pricing;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf;

/// <summary>The letter that takes back a notice of new terms, or says that the notice holds after all.</summary>
public static class TermsReversalPdf
{
    private static readonly Style Prose = new(9.5);

    public static string Name(NoticeReversal reversal) =>
        reversal.Stands ? "Conferma delle nuove condizioni" : "Revoca delle nuove condizioni";

    public static string SumUp(LocalDate noticeOn, NoticeReversal reversal)
    {
        var outcome = reversal.Stands ? "resta valida" : "è revocata";
        return $"La comunicazione di nuove condizioni economiche del {noticeOn.InItalian()} {outcome}.";
    }

    public static byte[] Render(Issuer issuer, TermsLetter notice, NoticeReversal reversal)
    {
        var paragraphs = reversal.Stands ? Confirm(notice) : Revoke(notice);
        var body = Panel.Unframed([
            Callout(Text(SumUp(notice.On, reversal), new Style(11, Bold: true))),
            .. paragraphs.Select(paragraph => Text(paragraph, Prose)),
        ]);
        return Letters.RenderLetter(issuer, reversal.On, notice.Customer, notice.Pod, Name(reversal), [body]);
    }

    private static IEnumerable<string> Revoke(TermsLetter notice)
    {
        yield return $"Gentile Cliente, Le avevamo annunciato l’offerta {notice.New.Name} "
            + $"dal {notice.From.InItalian()}. La preghiamo di non tenerne conto: "
            + "valgono le condizioni che avrebbe avuto senza quella comunicazione.";
        yield return "Eventuali consumi già fatturati alle condizioni revocate sono ricalcolati in bolletta.";
        if (notice.Indemnity is { } indemnity)
        {
            yield return $"L’indennizzo di {indemnity.AsEuro()} per il preavviso non è più dovuto: "
                + "se è già stato accreditato, è stornato nella prossima bolletta.";
        }
    }

    private static IEnumerable<string> Confirm(TermsLetter notice)
    {
        yield return "Gentile Cliente, la revoca che Le abbiamo inviato era un errore, di cui ci scusiamo. "
            + $"L’offerta {notice.New.Name} si applica dal {notice.From.InItalian()}, come annunciato.";
        if (notice.Indemnity is { } indemnity)
        {
            yield return $"Le resta dovuto l’indennizzo di {indemnity.AsEuro()} per il preavviso.";
        }
    }
}
