using Billing.Inputs.Bank;
using Billing.Inputs.Curves;
using Billing.Inputs.Messages;
using Billing.Inputs.Offers;
using Billing.Inputs.Prices;
using Billing.Inputs.Rates;
using Billing.Inputs.Rcu;
using Billing.Inputs.Receipts;
using Billing.Inputs.Sii;
using Billing.Inputs.Supplies;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;
using Billing.Inputs.Xml;
using Billing.Inputs.Zips;

namespace Billing.Inputs;

/// <summary>A file's kind, and the reader for it.</summary>
internal sealed record FileFormat(FileKind Kind, Func<ReadContext, FileContent> Read);

/// <summary>Every format that can be read, and how a file's content tells which of them it has.</summary>
internal static class FileFormats
{
    private const string Accepted =
        "Accepted: SII measure flows and GME's daily prices (XML); "
        + "distributors' messages and the prices of GME's API (JSON); "
        + "offers (YAML); "
        + "as CSV or .xlsx, supplies, events, rates, components, monthly PUN, "
        + "GME's prices, Portale Offerte's parameters, the RCU extract, load curves and residual profiles; "
        + "bank statements, debit status reports and SdI's receipts (XML); "
        + "and zips of these. "
        + "A statement may also be in CBI's 120 columns, in MT940, or a table whose headings are known or mapped";

    private static readonly Dictionary<Layout, TableFormat> TableFormats = new()
    {
        [SuppliesTable.Layout] = new(FileKind.Supplies, SuppliesTable.Read),
        [EventsTable.Layout] = new(FileKind.Events, EventsTable.Read),
        [RatesTable.Layout] = new(FileKind.Rates, RatesTable.Read),
        [ComponentsTable.Layout] = new(FileKind.Components, ComponentsTable.Read),
        [PortaleOfferteTable.Layout] = new(FileKind.PortaleOfferte, PortaleOfferteTable.Read),
        [MonthlyPunTable.Layout] = new(FileKind.MonthlyPun, MonthlyPunTable.Read),
        [GmeTable.Layout] = new(FileKind.GmePrices, GmeTable.Read),
        [GmeTable.ExportLayout] = new(FileKind.GmePrices, GmeTable.ReadExport),
        [ResidualProfileTable.Layout] = new(FileKind.ResidualProfile, ResidualProfileTable.Read),
        [RcuTable.Layout] = new(FileKind.Rcu, RcuTable.Read),
        [CurveExportTable.Layout] = new(FileKind.CurveExport, CurveExportTable.Read),
        [PortaleConsumiTable.Layout] = new(FileKind.CurveExport, PortaleConsumiTable.Read),
        [QuarterHoursTable.Layout] = new(FileKind.CurveExport, QuarterHoursTable.Read),
    };

    /// <summary>Office's container for an .xls workbook, and for any workbook that has a password.</summary>
    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>It never throws: a file that cannot be read gets a reader that refuses it.</summary>
    /// <param name="mostSheetRows">How many rows of each sheet to load, if the file is a workbook.</param>
    public static FileFormat Recognise(byte[] content, int mostSheetRows, IReadOnlyList<BankTableMapping> bankTables)
    {
        try
        {
            return RecogniseBytes(content, mostSheetRows, bankTables);
        }
        catch (RefusalException refusal)
        {
            return AlwaysRefuse(FileKind.Unknown, refusal);
        }
    }

    private static FileFormat RecogniseBytes(
        byte[] content,
        int mostSheetRows,
        IReadOnlyList<BankTableMapping> bankTables
    )
    {
        if (content.Length == 0)
        {
            throw new RefusalException("the file is empty");
        }

        if (Archives.IsArchive(new MemoryStream(content)))
        {
            var refusal = new RefusalException("this is a zip: unpack it with Archives, and read each of its files");
            return AlwaysRefuse(FileKind.Archive, refusal);
        }

        if (content.Length > Limits.FileBytes)
        {
            throw new RefusalException(Limits.FileTooLarge);
        }

        if (content.AsSpan().StartsWith(CompoundFileSignature))
        {
            throw new RefusalException(
                "this is an old .xls workbook, or one with a password: save it as .xlsx or CSV, without a password"
            );
        }

        var isWorkbook = Zip.HasSignature(content);
        return isWorkbook
            ? RecogniseTable(Workbook.ReadSheets(content, mostSheetRows), bankTables)
            : RecogniseText(content, bankTables);
    }

    private static FileFormat RecogniseText(byte[] content, IReadOnlyList<BankTableMapping> bankTables)
    {
        var start = Decoding.ReadStart(content);
        if (XmlBlocks.FindRootName(start) is { } root)
        {
            return RecogniseXml(root, start);
        }

        if (CbiStatementReader.Resembles(start))
        {
            return new FileFormat(FileKind.BankFile, CbiStatementReader.Read);
        }

        if (Mt940Reader.Resembles(start))
        {
            return new FileFormat(FileKind.BankFile, Mt940Reader.Read);
        }

        if (GmeJson.Resembles(start))
        {
            return new FileFormat(FileKind.GmePrices, GmeJson.Read);
        }

        if (MessageJson.Resembles(start))
        {
            return new FileFormat(FileKind.DistributorMessage, MessageFile.Read);
        }

        if (OfferYaml.Resembles(start))
        {
            return new FileFormat(FileKind.Offer, OfferYaml.Read);
        }

        return RecogniseTable(Csv.SplitAtEachDelimiter(content), bankTables);
    }

    private static FileFormat RecogniseXml(string root, string start) =>
        root switch
        {
            "FlussoMisure" => new FileFormat(FileKind.SiiFlow, FlowFile.Read),
            "NewDataSet" => new FileFormat(FileKind.GmePrices, GmeXml.Read),
            _ when BankFile.FindReader(root, start) is { } read => new FileFormat(FileKind.BankFile, read),
            _ when ReceiptFile.IsFromSdi(root) => new FileFormat(FileKind.SdiReceipt, ReceiptFile.Read),
            _ => throw new RefusalException(
                $"XML with the root {root.Quoted()} is not a known kind of file. {Accepted}"
            ),
        };

    /// <summary>A bank's table has common headings, so it is one only if it is no other.</summary>
    private static FileFormat RecogniseTable(IReadOnlyList<Grid> grids, IReadOnlyList<BankTableMapping> bankTables)
    {
        try
        {
            return RecogniseLayout(grids);
        }
        catch (RefusalException refusal)
        {
            return BankTableReader.Find(grids, bankTables) is { } read
                ? new FileFormat(FileKind.BankFile, read)
                : AlwaysRefuse(FileKind.Unknown, refusal);
        }
    }

    private static FileFormat RecogniseLayout(IReadOnlyList<Grid> grids)
    {
        var header = Header.Find(grids, TableFormats.Keys)
            ?? throw new RefusalException($"this is not a known kind of file. {Accepted}");
        var format = TableFormats[header.Layout];
        return new FileFormat(format.Kind, context => format.Read(Table.Open(header, grids, context), context));
    }

    private static FileFormat AlwaysRefuse(FileKind kind, RefusalException refusal) => new(kind, _ => throw refusal);

    private sealed record TableFormat(FileKind Kind, Func<Table, ReadContext, FileContent> Read);
}
