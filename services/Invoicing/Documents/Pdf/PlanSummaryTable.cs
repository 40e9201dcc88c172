using Billing.Invoicing.Bills;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using static Billing.Pdf.Layout.Column;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>
/// A conguaglio or a yearly update, in two columns: how the balance comes about, and what becomes of it.
/// </summary>
internal static class PlanSummaryTable
{
    private const double AmountWidth = 62;
    private const string OfWhichEstimated = "di cui stimata, da conguagliare in seguito";

    private static readonly Style Plain = new(7.5);
    private static readonly Style Strong = Plain with { Bold = true };

    public static Piece Draw(PlanYearSummary summary, BillDocumentData data)
    {
        var columns = Beside(
            gap: 20,
            Flexible(Stack(gap: 1, BalanceRows(summary, data))),
            Flexible(Stack(gap: 1, OutcomeRows(summary)))
        );
        return Stack(gap: 2, Text(WriteTitle(summary), Style.Strong), columns);
    }

    /// <summary>All that is squared. It is negative when the customer is owed it.</summary>
    public static decimal CalculateBalance(PlanYearSummary summary) =>
        summary.Debit + summary.Corrections + summary.EarlierParts;

    private static string WriteTitle(PlanYearSummary summary)
    {
        var name = summary.Kind switch
        {
            PlanSummaryKind.Conguaglio => "Conguaglio annuale del piano a rate",
            PlanSummaryKind.MidYear => "Conguaglio per il cambio di rata",
            PlanSummaryKind.Update => "Aggiornamento annuale della rata",
            PlanSummaryKind.Final => "Conguaglio finale del piano a rate",
        };
        var hasMonths = summary.First <= summary.Last;
        return hasMonths ? $"{name}, {Italian.DescribeSpan(summary.First, summary.Last)}" : name;
    }

    private static Piece?[] BalanceRows(PlanYearSummary summary, BillDocumentData data)
    {
        var includesCanone = data.Offer.Plan is { IncludesCanone: true } && data.Facts.Terms.Canone;
        var cost = includesCanone
            ? "Spesa del periodo, con imposte e canone TV"
            : "Spesa del periodo, imposte comprese";
        var balance = CalculateBalance(summary);
        return
        [
            Row(cost, summary.Cost.AsEuro(), Plain),
            summary.EstimatedCost == 0 ? null : Row(OfWhichEstimated, summary.EstimatedCost.AsEuro(), Style.Small),
            SignedRow("Rate già fatturate", -summary.Paid),
            SignedRow("Saldo e ricalcoli di periodi precedenti", summary.BroughtForward),
            SignedRow("Ricalcoli successivi al conguaglio", summary.Corrections),
            SignedRow("Quote residue del conguaglio precedente", summary.EarlierParts),
            Row(NameBalance(balance, summary, data.Facts), Math.Abs(balance).AsEuro(), Strong),
        ];
    }

    /// <summary>
    /// A customer is not in credit with bills overdue, or while a correction takes back part of an earlier credit.
    /// </summary>
    private static string NameBalance(decimal balance, PlanYearSummary summary, BillFacts facts) =>
        balance switch
        {
            > 0 => "Saldo a debito",
            < 0 when facts.Unpaid.Count > 0 || summary.OnThisBill > 0 => "Eccedenza delle rate sulla spesa",
            < 0 => "Saldo a credito",
            0 => "Saldo in pari",
        };

    private static Piece?[] OutcomeRows(PlanYearSummary summary) =>
        [
            RowUnlessZero("Annullato da uno sconto", summary.Waived),
            RowUnlessZero(
                summary.BilledBefore > 0
                    ? "Già addebitato in bollette precedenti"
                    : "Già accreditato in bollette precedenti",
                summary.BilledBefore
            ),
            RowUnlessZero(
                summary.OnThisBill > 0 ? "Addebitato in questa bolletta" : "Accreditato in questa bolletta",
                summary.OnThisBill
            ),
            RowUnlessZero(
                summary.InNextInstalments > 0 ? "Da fatturare nelle 12 nuove rate" : "Detratto dalle 12 nuove rate",
                summary.InNextInstalments
            ),
            RowUnlessZero("Rimborso con nota di credito", summary.PaidOut),
            StillToBillRow(summary),
            summary.NewInstalment is { } instalment ? Row("Nuova rata mensile", instalment.AsEuro(), Strong) : null,
        ];

    /// <summary>It is shown even at zero, but not for an update, whose balance is never billed by itself.</summary>
    private static Piece? StillToBillRow(PlanYearSummary summary)
    {
        if (summary is { Kind: PlanSummaryKind.Update, StillToBill: 0 })
        {
            return null;
        }

        var name = summary.PartsLeft switch
        {
            0 => "Ancora da fatturare",
            1 => "Ancora da fatturare, in 1 quota",
            _ => $"Ancora da fatturare, in {summary.PartsLeft} quote",
        };
        return Row(name, summary.StillToBill.AsEuro(), Strong);
    }

    private static Piece? SignedRow(string name, decimal amount) =>
        amount == 0 ? null : Row(name, amount.AsSignedEuro(), Plain);

    /// <summary>The name says which way the amount goes, so it has no sign.</summary>
    private static Piece? RowUnlessZero(string name, decimal amount) =>
        amount == 0 ? null : Row(name, Math.Abs(amount).AsEuro(), Plain);

    private static Piece Row(string name, string amount, Style style) =>
        Beside(gap: 4, Flexible(Text(name, style)), Fixed(AmountWidth, Figure(amount, style)));
}
