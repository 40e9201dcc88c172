namespace Billing.Invoicing.Papers.Pdf;

internal static class BillPdf
{
    public static byte[] Render(Dossier dossier) => [];
}
