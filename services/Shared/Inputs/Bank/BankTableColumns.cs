using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Bank;

/// <summary>Which cells of a home-banking table hold what. A table has an amount, or money in and money out.</summary>
/// <param name="Width">Up to the last column that has a heading.</param>
/// <param name="Texts">Banks spread a description over several columns.</param>
internal sealed record BankTableColumns(int Width, int Date, IReadOnlyList<int> Texts)
{
    // The booking day comes first, and the value day only where there is no other.
    private static readonly string[] DateKeys = ToKeys(
        "Data contabile|Data di contabilizzazione|Data contabilizzazione|Data registrazione|Data di registrazione"
            + "|Data operazione|Data dell'operazione|Data op|Data oper|Data movimento|Data"
            + "|Booking date|Date|Data valuta"
    );

    private static readonly string[] TextKeys = ToKeys(
        "Descrizione|Descrizione operazione|Descrizione operazioni|Descrizione movimento|Descrizione estesa"
            + "|Descrizione completa|Operazione|Dettagli|Causale|Causale descrizione|Description"
    );

    private static readonly string[] AmountKeys = ToKeysInEuros("Importo|Importo movimento|Amount|EUR|Euro");
    private static readonly string[] InKeys = ToKeysInEuros(
        "Entrate|Entrata|Accrediti|Accredito|Avere|Importo avere|In"
    );
    private static readonly string[] OutKeys = ToKeysInEuros("Uscite|Uscita|Addebiti|Addebito|Dare|Importo dare|Out");
    private static readonly string[] SignKeys = ToKeys("Segno|D/A|Dare/Avere");
    private static readonly string[] PayerKeys = ToKeys("Ordinante");
    private static readonly string[] CurrencyKeys = ToKeys("Divisa|Div|Currency|Valuta");
    private static readonly string[] StatusKeys = ToKeys("Stato|Contabilizzazione");

    public int? Amount { get; init; }

    public int? In { get; init; }

    public int? Out { get; init; }

    /// <summary>It gives the direction of an amount that has no sign.</summary>
    public int? Sign { get; init; }

    public int? Payer { get; init; }

    /// <summary>Under <c>Valuta</c> it may hold the value day instead.</summary>
    public int? Currency { get; init; }

    public int? Status { get; init; }

    /// <summary>A mapping of the office's comes before the headings that are known.</summary>
    /// <returns>Null if the row is no header of such a table.</returns>
    public static BankTableColumns? Find(GridRow row, IEnumerable<BankTableMapping> mappings)
    {
        List<string> keys = [.. row.Cells.Select(cell => Spelling.ToWholeKey(cell.Text))];

        // No bank knows a POD: this is a table of the office's own, which lacks some other column.
        if (keys.Contains("pod") || keys.Contains("codicepod"))
        {
            return null;
        }

        var mapped = mappings
            .Select(mapping => FindMapped(keys, mapping))
            .FirstOrDefault(columns => columns is not null);
        if ((mapped ?? FindKnown(keys)) is not { } found)
        {
            return null;
        }

        return found with
        {
            Sign = FindFirst(keys, SignKeys),
            Payer = found.Payer ?? FindFirst(keys, PayerKeys),
            Currency = FindFirst(keys, CurrencyKeys),
            Status = FindFirst(keys, StatusKeys),
        };
    }

    private static BankTableColumns? FindKnown(List<string> keys)
    {
        List<int> texts = [.. Enumerable.Range(0, keys.Count).Where(index => TextKeys.Contains(keys[index]))];
        if (FindFirst(keys, DateKeys) is not { } date || texts.Count == 0)
        {
            return null;
        }

        var columns = new BankTableColumns(MeasureWidth(keys), date, texts);
        if (FindFirst(keys, InKeys) is { } moneyIn && FindFirst(keys, OutKeys) is { } moneyOut)
        {
            return columns with { In = moneyIn, Out = moneyOut };
        }

        return FindFirst(keys, AmountKeys) is { } amount ? columns with { Amount = amount } : null;
    }

    private static BankTableColumns? FindMapped(List<string> keys, BankTableMapping mapping)
    {
        if (IndexOf(mapping.DateColumn) is not { } date || IndexOf(mapping.TextColumn) is not { } text)
        {
            return null;
        }

        var columns = new BankTableColumns(MeasureWidth(keys), date, [text])
        {
            Amount = IndexOf(mapping.AmountColumn),
            In = IndexOf(mapping.InColumn),
            Out = IndexOf(mapping.OutColumn),
            Payer = IndexOf(mapping.PayerColumn),
        };
        return columns is { Amount: not null } or { In: not null, Out: not null } ? columns : null;

        int? IndexOf(string? heading) => heading is null ? null : FindFirst(keys, [Spelling.ToWholeKey(heading)]);
    }

    private static int MeasureWidth(List<string> keys) => keys.FindLastIndex(key => key != "") + 1;

    private static int? FindFirst(List<string> keys, string[] wanted) =>
        Array.Find(wanted, keys.Contains) is { } key ? keys.IndexOf(key) : null;

    private static string[] ToKeys(string headings) => Array.ConvertAll(headings.Split('|'), Spelling.ToWholeKey);

    private static string[] ToKeysInEuros(string headings) =>
        ToKeys(Layout.WithUnit(headings, "EUR", "euro", "in EUR", "in euro"));
}
