using Billing.Invoicing.Bills;
using Billing.Pdf.Words;

namespace Billing.Invoicing.Documents;

/// <summary>What a bill and its e-mail both say of the money. Each sentence is null where it does not apply.</summary>
internal static class PaymentWords
{
    public static string InItalian(this BillRef bill) => $"n. {bill.Number} del {bill.Issued.InItalian()}";

    /// <summary>Without it, a customer who had paid the cancelled bill would pay again.</summary>
    public static string? ExplainReplacement(Bill bill, BillFacts facts)
    {
        if (bill is not { Original: not null, Corrects: { } cancelled })
        {
            return null;
        }

        var replaces = $"Questa bolletta sostituisce la {cancelled.InItalian()}, che è annullata.";
        if (facts.PaidBefore is not { } paid)
        {
            return $"{replaces} Quanto eventualmente pagato per quella vale per questa.";
        }

        var counts = $"{replaces} I {paid.AsEuro()} già pagati valgono per questa";
        var left = bill.Due - paid;
        return left switch
        {
            > 0 => $"{counts}: restano da pagare {left.AsEuro()}.",
            < 0 => $"{counts}: non resta nulla da pagare, e Le spettano {(-left).AsEuro()}.",
            0 => $"{counts}: non resta nulla da pagare.",
        };
    }

    public static string? ExplainSetOffs(BillFacts facts)
    {
        if (facts.SetOffs is not { } setOffs)
        {
            return null;
        }

        var shares = setOffs.Select(setOff => $"{setOff.Amount.AsEuro()} della bolletta n. {setOff.Bill}");
        return $"Con il Suo credito abbiamo compensato {string.Join(", ", shares)}.";
    }

    public static string? ExplainCarried(Bill bill)
    {
        if (bill.Carried is not { } carried)
        {
            return null;
        }

        var amounts = carried.Select(small => $"{small.Amount.AsEuro()} della bolletta n. {small.Bill}");
        return $"Il totale comprende quanto restava da pagare, senza interessi: {string.Join(", ", amounts)}.";
    }

    public static string? ExplainCreditLeft(Bill bill, BillFacts facts)
    {
        if (bill.CreditLeft <= 0)
        {
            return null;
        }

        var credit = $"Il credito di {bill.CreditLeft.AsEuro()}";
        var supplyHasEnded = bill.Kind == BillKind.Closing || facts.SupplyEnd < bill.Issued;
        if (!supplyHasEnded)
        {
            return facts.CreditIsSetOff
                ? $"{credit} sarà compensato con le bollette non pagate, e per il resto detratto dalle prossime."
                : $"{credit} sarà detratto dalle prossime bollette.";
        }

        return facts.Unpaid.Count == 0
            ? $"{credit} sarà rimborsato."
            : $"{credit} sarà compensato con le bollette scadute, e rimborsato per l’eventuale resto.";
    }
}
