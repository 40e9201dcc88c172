using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Documents.Sending;

/// <summary>What the e-mail that carries a document says.</summary>
internal static class MailWords
{
    /// <param name="bill">Null for a letter.</param>
    public static string WriteSubject(PaperRecord paper, Bill? bill) =>
        paper.Kind switch
        {
            PaperKind.Bill => NameBill(bill ?? throw new ArgumentNullException(nameof(bill))),
            PaperKind.Reminder => $"Sollecito di pagamento della bolletta {paper.RequiredArrears.Bill}",
            PaperKind.FormalNotice => $"Costituzione in mora per la bolletta {paper.RequiredArrears.Bill}",
            PaperKind.NewTerms => "Nuove condizioni economiche della fornitura",
        };

    public static string WriteText(PaperRecord paper, string subject, string supplierName) =>
        $"Gentile {paper.Customer.Name},\n\n"
        + $"in allegato trova il documento «{subject}» per la fornitura {paper.Supply.Pod}.\n\n"
        + $"{supplierName}\n";

    private static string NameBill(Bill bill) =>
        bill.Kind switch
        {
            BillKind.Periodic or BillKind.Closing => $"Bolletta {bill.Number}",
            BillKind.CreditNote => $"Nota di credito {bill.Number}",
        };
}
