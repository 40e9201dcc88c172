using Billing.Gateway.Console.Components;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>The office's word on a bank's statement, and on how a bank's table is read.</summary>
internal static class StatementForms
{
    public static ActionForm Settle { get; } =
        new("settle-statement", form => form.Post(Invoicing, $"bank-statements/{form.Id}/settlement"))
        {
            Title = new("Settle", "Giustifica"),
            Intro = new(
                "What is wrong with the statement needs no more attention, unless its figures change. No money moves.",
                "Le anomalie dell’estratto conto non richiedono altro, finché le cifre non cambiano. "
                    + "Nessuna somma si sposta."
            ),
            Background = typeof(StatementToDecide),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm Reopen { get; } =
        new("reopen-statement", form => form.Post(Invoicing, $"bank-statements/{form.Id}/reopening"))
        {
            Title = new("Reopen", "Riapri"),
            Intro = new("What was settled needs attention again.", "Le anomalie giustificate tornano da esaminare."),
            Background = typeof(StatementToDecide),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm MapTable { get; } =
        new("map-bank-table", form => form.Post(Invoicing, $"bank-tables"))
        {
            Title = new("Map a bank's table", "Mappa una tabella della banca"),
            Intro = new(
                "Give the headings as the file has them: that of the amount, or those of money in and money out. "
                    + "Every table with these headings is then read as the bank's movements.",
                "Indica le intestazioni come sono nel file: quella dell’importo, oppure quelle di entrate e uscite. "
                    + "Ogni tabella con queste intestazioni sarà letta come movimenti bancari."
            ),
            Fields =
            [
                Field.Text("name").Required(),
                Field.Text("date_column").Required(),
                Field.Text("text_column").Required(),
                Field.Text("amount_column"),
                Field.Text("in_column"),
                Field.Text("out_column"),
                Field.Text("payer_column"),
                Field.Text("reason"),
            ],
        };

    public static ActionForm RemoveTable { get; } =
        new("remove-bank-table", form => form.Post(Invoicing, $"bank-tables/{form.Id}/removal"))
        {
            Title = new("Remove", "Rimuovi"),
            Intro = new(
                "Tables are no longer read by this mapping. The movements that it has read stay.",
                "Le tabelle non sono più lette con questa mappatura. I movimenti già letti restano."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All => [Settle, Reopen, MapTable, RemoveTable];
}
