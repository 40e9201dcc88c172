using System.Text.RegularExpressions;
using Billing.Inputs.Tables;

namespace Billing.Inputs.Bank;

/// <summary>
/// A list of movements from home banking, as CSV or a workbook. Titles, balances and totals may stand above it, below
/// it and between its rows, and the movements that are not booked may have a part with its own header.
/// </summary>
internal sealed partial class BankTableReader
{
    private readonly ReadContext _context;
    private readonly Grid _grid;
    private readonly GridRow _header;
    private readonly BankRows _rows;
    private readonly TableNotation _notation;
    private readonly bool _isOutNegative;
    private BankTableColumns _columns;
    private string? _account;
    private bool _isInPendingPart;

    private BankTableReader(ReadContext context, Grid grid, GridRow header, BankTableColumns columns)
    {
        _context = context;
        _grid = grid;
        _header = header;
        _columns = columns;
        _rows = new BankRows(context);

        var unsettled = new TableNotation([], usualMark: null);
        var dated = grid.Rows.Select(row => new BankTableRow(row, columns, unsettled)).Where(row => row.HasDate);
        _notation = new TableNotation(dated.SelectMany(row => row.TellingTexts), usualMark: null);

        // The few amounts with the other sign are refused, since they may be reversals.
        var signs = columns.Out is null ? [] : dated.Select(row => row.HasNegativeOut).OfType<bool>();
        _isOutNegative = signs.Sum(isNegative => isNegative ? 1 : -1) > 0;
    }

    /// <returns>Null if none of the first rows is the header of such a table.</returns>
    public static Func<ReadContext, FileContent>? Find(
        IReadOnlyList<Grid> grids,
        IReadOnlyList<BankTableMapping> mappings
    )
    {
        foreach (var grid in grids)
        {
            foreach (var row in grid.Rows.Take(Header.RowsSearched))
            {
                if (BankTableColumns.Find(row, mappings) is { } columns)
                {
                    return context => Read(context, grids, grid, row, columns);
                }
            }
        }

        return null;
    }

    private static BankContent Read(
        ReadContext context,
        IReadOnlyList<Grid> grids,
        Grid grid,
        GridRow header,
        BankTableColumns columns
    )
    {
        grid.CheckSize();
        context.HasUnreadData = Table.NoteOtherSheets(grids, grid, context);

        var reader = new BankTableReader(context, grid, header, columns);
        return reader.ReadRows();
    }

    private BankContent ReadRows()
    {
        foreach (var row in _grid.Rows)
        {
            _context.ReadOrSetAside(row.Line, () => ReadRow(row));
        }

        return _rows.ToContent();
    }

    private void ReadRow(GridRow row)
    {
        var cells = new BankTableRow(row, _columns, _notation);
        if (row.Line < _header.Line)
        {
            ReadAboveHeader(row, cells);
        }
        else if (row.Fault is { } fault)
        {
            throw new RefusalException(fault);
        }
        else if (!cells.HasDate && BankTableColumns.Find(row, _context.Options.BankTables) is { } columns)
        {
            _columns = columns;
        }
        else if (!cells.HasDate && !cells.HasAmount)
        {
            ReadTitle(row);
        }
        else if (!cells.IsBalanceOrTotal)
        {
            ReadMovement(row.Line, cells);
        }
    }

    private void ReadAboveHeader(GridRow row, BankTableRow cells)
    {
        if (cells is { HasDate: true, HasAmount: true, IsBalanceOrTotal: false })
        {
            throw new RefusalException("the row is above the header");
        }

        _account ??= row
            .Cells.Select(cell => BankAccounts.FindIban(cell.Text))
            .FirstOrDefault(iban => iban is not null);
        ReadTitle(row);
    }

    private void ReadTitle(GridRow row)
    {
        if (
            row.Cells.Where(cell => !cell.IsEmpty).ToList() is [var only]
            && PartTitle().Match(only.Text) is { Success: true } title
        )
        {
            _isInPendingPart = title.Groups["pending"].Success;
        }
    }

    private void ReadMovement(int line, BankTableRow cells)
    {
        if (_isInPendingPart || cells.ReadIsPending())
        {
            _rows.Skip(BankRows.NotBooked, line);
        }
        else if (cells.IsForeignCurrency)
        {
            _rows.Skip(BankRows.NotInEuros, line);
        }
        else if (cells.HasAmount)
        {
            var place = new EntryPlace(BankFormat.Table, _account, Statement: "", cells.ReadDay(), Reference: null);
            _rows.AddUnlessZero(cells.ToTransaction(_isOutNegative), place);
        }
        else
        {
            throw new RefusalException("amount is empty");
        }
    }

    [GeneratedRegex(
        "^(?:operazioni|movimenti) (?<pending>non |da )?contabilizza(?:te|ti|re):?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PartTitle();
}
